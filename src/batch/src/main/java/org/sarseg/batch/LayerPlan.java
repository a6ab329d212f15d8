package org.sarseg.batch;

import java.text.Normalizer;
import org.sarseg.core.SarsegException;
import org.sarseg.process.publish.LayerNames;
import org.sarseg.process.spec.Publisher;

/**
 * Where a batch publishes, and under which names.
 *
 * @param prefix what the name of each layer starts with
 * @param overwrite whether to replace layers that this output folder did not publish
 */
public record LayerPlan(LayerHost host, String workspace, String prefix, boolean overwrite) {
  /** Leaves room for the suffix of a scene's confidence. */
  private static final int MAX_LENGTH =
      LayerNames.MAX_LENGTH - Publisher.CONFIDENCE_SUFFIX.length();

  private static final int MAX_PREFIX_LENGTH = 30;
  private static final int DIGEST_LENGTH = 8;

  /** Throws unless the server answers, and would take layers of such names from this user. */
  public void check() {
    if (prefix.length() > MAX_PREFIX_LENGTH) {
      throw SarsegException.badInput(
          "publish",
          "publish is followed by each scene's name. Give up to "
              + MAX_PREFIX_LENGTH
              + " characters.");
    }
    host.check(new Publisher.Target(workspace, prefix + "_scene", true));
  }

  /**
   * Returns the name of a scene's layer, which depends on no other scene. One that had to be cut or
   * respelled ends in a digest of the scene's name, which keeps it apart from the others.
   */
  static String layerName(String prefix, String scene) {
    String wanted = prefix + "_" + scene;
    String unaccented = Normalizer.normalize(scene, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    String legal =
        (prefix + "_" + unaccented.replaceAll("[^A-Za-z0-9-]", "_")).replaceAll("_+", "_");
    boolean reserved =
        legal.endsWith(Publisher.REGIONS_SUFFIX) || legal.endsWith(Publisher.CONFIDENCE_SUFFIX);
    if (legal.equals(wanted) && legal.length() <= MAX_LENGTH && !legal.endsWith("_") && !reserved) {
      return legal;
    }
    String start = legal.substring(0, Math.min(legal.length(), MAX_LENGTH - DIGEST_LENGTH - 1));
    return start.replaceFirst("_$", "") + "_" + Receipt.digest(scene).substring(0, DIGEST_LENGTH);
  }
}
