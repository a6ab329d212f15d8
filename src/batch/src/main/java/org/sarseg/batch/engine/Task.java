package org.sarseg.batch.engine;

import java.io.Serializable;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;

/** The work on one scene. It may be sent to another machine, and may be run more than once. */
public interface Task<T extends Serializable> extends Serializable {
  /** Returns the location of the scene. */
  String scene();

  /** Returns the scene's location for a log, without the secrets that a URL may hold. */
  default String label() {
    return Secrets.redactUrl(scene());
  }

  T run(Storage storage, Progress progress);

  /**
   * Runs the task. Bad input, which no retry would cure, becomes a failed outcome. Any other fault
   * is thrown, for the engine to retry or report.
   */
  default Outcome<T> attempt(Storage storage, Progress progress) {
    try {
      return new Outcome<>(scene(), run(new WebStorage(storage), progress), "");
    } catch (SarsegException e) {
      return Outcome.failed(scene(), String.valueOf(e.getMessage()));
    }
  }
}
