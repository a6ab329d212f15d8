package org.sarseg.process.spec;

import java.util.List;
import java.util.Optional;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.style.Style;

/** Makes layers on a host. A failure leaves no partial layer, and any old one as it was. */
public interface Publisher {
  /** Added to a raster layer's name to name the layer of its regions. */
  String REGIONS_SUFFIX = "_regions";

  /** Added to a label layer's name to name the layer of its confidence. */
  String CONFIDENCE_SUFFIX = "_confidence";

  /** Refuses to publish: for runs that have no host. */
  Publisher NONE = refusing("Publishing needs a server. Name one with --server URL.");

  /** Returns one that refuses everything, for this reason. */
  static Publisher refusing(String reason) {
    return new Publisher() {
      @Override
      public void check(Target target) {
        throw SarsegException.badInput("publish", reason);
      }

      @Override
      public List<String> publish(
          Target target,
          Raster raster,
          Style style,
          Optional<Regions> regions,
          Optional<Raster> confidence) {
        throw SarsegException.badInput("publish", reason);
      }
    };
  }

  /** Where the layers {@code name} and {@code name_regions} go. */
  record Target(String workspace, String name, boolean overwrite) {
    public String regionsName() {
      return name + REGIONS_SUFFIX;
    }

    /** Returns where the confidence of these labels goes. */
    public Target forConfidence() {
      return new Target(workspace, name + CONFIDENCE_SUFFIX, overwrite);
    }
  }

  /** Throws if publishing there would be refused. */
  void check(Target target);

  /**
   * Publishes a raster on a regular grid with an EPSG code, regions in the same system, and a
   * confidence on the same grid. Replacing a layer removes its old regions and confidence.
   *
   * @return the layers' names as {@code workspace:name}, the raster's first
   */
  List<String> publish(
      Target target,
      Raster raster,
      Style style,
      Optional<Regions> regions,
      Optional<Raster> confidence);
}
