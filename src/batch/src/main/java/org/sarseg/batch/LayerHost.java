package org.sarseg.batch;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;

/**
 * The server on which a batch publishes. It is never sent to a task, so the login stays on the
 * machine where the command runs. Each method throws a {@link SarsegException} if it is refused.
 */
public interface LayerHost {
  /** Returns its URL, which holds no secret. */
  String address();

  /** Throws unless this user could publish there. */
  void check(Publisher.Target target);

  /** Returns the names of a workspace's layers, without the workspace. */
  Set<String> layers(String workspace);

  void publish(
      Publisher.Target target, Path raster, Style style, Optional<Path> regions, Progress progress);
}
