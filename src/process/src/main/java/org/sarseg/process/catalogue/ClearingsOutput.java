package org.sarseg.process.catalogue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.method.anneal.Clearings;
import org.sarseg.core.speckle.Speckle;
import org.sarseg.geo.raster.LabelRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.area.AreaTally;
import org.sarseg.process.area.ClippedMap;
import org.sarseg.process.segmentation.MethodContext;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;

/** The output clearings of sar:AnnealRegions, with its entry in the report. */
final class ClearingsOutput {
  static final Input<Double> THRESHOLD =
      Input.number(
              "clearingThreshold",
              "Roughest clearing",
              "For the output clearings: the texture below which a region is a clearing, as a multiple of that of speckle. By default it is chosen from the data.")
          .between(0, 1000)
          .rarelyNeeded();

  static final Output OUTPUT =
      new Output(
          "clearings",
          "Clearings",
          "1 where a region of texture is smooth, as a clearing is, 2 where it is rough, as forest is, and 0 for no data. It is made only if it is named.",
          Output.Kind.RASTER,
          true);

  private static final Map<Integer, String> NAMES =
      Map.of(Clearings.CLEARING, "clearing", Clearings.FOREST, "forest");

  /** By label, as ARGB: clear, sand and dark green. */
  private static final List<Integer> PALETTE = List.of(0, 0xfff0d58c, 0xff2d6a3e);

  private ClearingsOutput() {}

  /** Thresholds regions of texture, which lie on the grid of the map. */
  static Raster of(MethodContext context, ClippedMap map, LabelMap regions) {
    Clearings found =
        Clearings.of(
            map.scene(),
            regions,
            Speckle.estimate(context.scene(), context.settings()),
            context.settings().looks().isPresent(),
            context.arguments().findDouble(THRESHOLD),
            context.progress().part(1, 1));
    AreaTally tally = AreaTally.ofScene(found.labels(), map.georeference());
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("threshold", found.threshold());
    entry.put(
        "classes",
        IntStream.of(Clearings.CLEARING, Clearings.FOREST)
            .mapToObj(label -> describe(label, found, tally.cover(label)))
            .toList());
    context.report(OUTPUT.name(), entry);
    context.warn(found.warnings());
    return new LabelRaster(found.labels(), map.georeference(), PALETTE, NAMES);
  }

  private static Map<String, Object> describe(int label, Clearings found, AreaTally.Cover cover) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("class", label);
    entry.put("name", NAMES.getOrDefault(label, ""));
    entry.put("colour", String.format(Locale.ROOT, "#%06x", PALETTE.get(label) & 0xffffff));
    entry.put("pixels", cover.pixels());
    entry.put("hectares", cover.hectares());
    entry.put("roughness", found.roughness().get(label));
    return entry;
  }
}
