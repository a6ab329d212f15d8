package org.sarseg.process.publish;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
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

  public static final int MAX_NAME_LENGTH = 60;
  private static final Pattern VALID_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]*");

  private Publication() {}

  /** Returns where the arguments ask for a layer of this name to go. */
  public static Publisher.Target target(String name, Arguments arguments) {
    return new Publisher.Target(arguments.get(WORKSPACE), name, arguments.get(OVERWRITE));
  }

  /** Throws if publishing would be refused, so that no work is wasted. */
  public static void check(
      Publisher publisher, Publisher.Target target, Georeference georeference) {
    checkWorkspace(target.workspace());
    checkName("publish", "layer", target.name());
    if (target.name().endsWith(Publisher.REGIONS_SUFFIX)) {
      throw SarsegException.badInput(
          "publish",
          "A layer name cannot end in _regions, which is kept for polygons. Choose another.");
    }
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

  /** Throws unless both hosts can have a workspace of that name. */
  public static void checkWorkspace(String name) {
    checkName("workspace", "workspace", name);
  }

  /** Returns whether a raster is published on another grid than its own. */
  public static boolean needsWarp(Georeference georeference) {
    return !(georeference instanceof Georeference.Affine)
        || georeference.crs().filter(crs -> crs.epsgCode().isPresent()).isEmpty();
  }

  /** Names must be XML names, and WCS joins workspace and layer with two underscores. */
  private static void checkName(String input, String what, String name) {
    if (name.length() > MAX_NAME_LENGTH
        || !VALID_NAME.matcher(name).matches()
        || name.contains("__")) {
      throw SarsegException.badInput(
          input,
          "That is not a valid "
              + what
              + " name. Start with a letter from A to Z, and use up to "
              + MAX_NAME_LENGTH
              + " letters, digits, hyphens and single underscores, as in flood_2024-05."
              + (name.contains(":") ? " Give the workspace as the input workspace." : ""));
    }
  }
}
