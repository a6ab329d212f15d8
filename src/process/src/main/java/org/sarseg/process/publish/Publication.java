package org.sarseg.process.publish;

import java.util.List;
import java.util.Optional;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.Placement;
import org.sarseg.geo.raster.ProgressRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Regions;
import org.sarseg.geo.warp.MapGrid;
import org.sarseg.geo.warp.PlacedRegions;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;

/**
 * Publishes a result on any host: checks the names, and brings it onto a grid that can be served.
 */
public final class Publication {
  public static final Input<String> WORKSPACE =
      Input.text("workspace", "Workspace", "The workspace to publish in.")
          .byDefault("sar")
          .rarelyNeeded();
  public static final Input<Boolean> OVERWRITE =
      Input.flag("overwrite", "Overwrite", "Whether to replace a layer of the same name.")
          .rarelyNeeded();

  private Publication() {}

  /** Returns where the arguments ask for a layer of this name to go. */
  public static Publisher.Target target(String name, Arguments arguments) {
    return new Publisher.Target(arguments.get(WORKSPACE), name, arguments.get(OVERWRITE));
  }

  /** Throws if publishing would be refused, so that no work is wasted. */
  public static void check(
      Publisher publisher, Publisher.Target target, Georeference georeference) {
    LayerNames.checkWorkspace(target.workspace());
    LayerNames.checkLayer("publish", target.name());
    checkPlaced(georeference);
    publisher.check(target);
  }

  /** Throws unless a raster that lies so can be a map layer. */
  public static void checkPlaced(Georeference georeference) {
    if (georeference.crs().isEmpty()) {
      throw SarsegException.badInput(
          "coverage",
          "The raster has no "
              + (georeference instanceof Georeference.None ? "georeferencing" : "coordinate system")
              + ", so it cannot be published as a map layer. Place it with gdal_translate -a_srs"
              + " and -a_ullr.");
    }
    Placement.of(georeference);
  }

  /** Publishes a raster that has no confidence. */
  public static List<String> publish(
      Publisher publisher,
      Publisher.Target target,
      Raster raster,
      Style style,
      Optional<Regions> regions,
      Progress progress) {
    return publish(publisher, target, raster, style, regions, Optional.empty(), progress);
  }

  /**
   * Publishes a raster, with its regions and its confidence if there are any.
   *
   * @return the layers' names as {@code workspace:name}, the raster's first
   */
  public static List<String> publish(
      Publisher publisher,
      Publisher.Target target,
      Raster raster,
      Style style,
      Optional<Regions> regions,
      Optional<Raster> confidence,
      Progress progress) {
    check(publisher, target, raster.georeference());
    progress.report(ProgressRaster.STAGE, 0);
    Raster placed = onMapGrid(raster);
    double split = confidence.isPresent() ? 0.5 : 1;
    return publisher.publish(
        target,
        new ProgressRaster(placed, progress.part(0, split)),
        style == Style.REGIONS ? Style.NUMBERED : style,
        regions.map(
            polygons -> PlacedRegions.of(polygons, raster, placed, progress.part(0, split))),
        confidence.map(
            percents -> new ProgressRaster(onMapGrid(percents), progress.part(split, 1))));
  }

  private static Raster onMapGrid(Raster raster) {
    return needsWarp(raster.georeference()) ? MapGrid.warp(raster) : raster;
  }

  /** Returns whether a raster is published on another grid than its own. */
  public static boolean needsWarp(Georeference georeference) {
    return !(georeference instanceof Georeference.Affine)
        || georeference.crs().filter(crs -> crs.epsgCode().isPresent()).isEmpty();
  }
}
