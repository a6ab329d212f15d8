package org.sarseg.process.catalogue;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.shared.despeckle.NonLocalMeans;
import org.sarseg.core.speckle.Speckle;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.report.Report;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.KeepNoise;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.WritingHeap;

/** sar:Despeckle: the scene filtered by non-local means. */
final class DespeckleProcess {
  private static final String NAME = "Despeckle";

  /** The image is filtered a tile at a time as it is read, and two rows of tiles are kept. */
  private static final HeapNeed HEAP =
      HeapNeed.NONE
          .cache(
              load ->
                  Math.min(load.scene().pixels(), 512L * load.scene().width() + (1 << 20))
                      * Float.BYTES
                      * load.bands())
          .tiles(344, load -> 60 + 40 * load.bands())
          .plus(WritingHeap.FLOAT_RASTER);

  /** The share of the progress that measuring the raster takes. */
  private static final double MEASURING_SHARE = 0.05;

  private static final Input<Double> STRENGTH =
      Input.number(
              "strength",
              "Strength",
              "1 suits the measured speckle. Less keeps more texture, and more smooths further.")
          .between(0.1, 10)
          .byDefault(1.0)
          .rarelyNeeded();
  private static final Output IMAGE =
      new Output(
          "image",
          "Despeckled image",
          "A GeoTIFF on the grid of the input, in its units. Complex samples give intensity.",
          Output.Kind.RASTER);

  static final ProcessSpec SPEC =
      new ProcessSpec(
          NAME,
          "Remove speckle",
          "Smooths away speckle, the grain of a radar image, by non-local means. Edges, bright points and the mean brightness of fields are kept. Use it for looking: the mapping processes need no smoothing first.",
          ProcessSpec.Group.TOOLS,
          Stream.concat(Measurement.INPUTS.stream(), Stream.of(STRENGTH)).toList(),
          List.of(IMAGE, Report.OUTPUT),
          HEAP,
          DespeckleProcess::run);

  private DespeckleProcess() {}

  private static Map<String, Object> run(Arguments arguments, Execution execution) {
    Report report = new Report(NAME);
    Progress progress = execution.progress();
    Measurement measurement = Measurement.ofCoverage(arguments, progress.part(0, MEASURING_SHARE));
    Speckle speckle =
        Speckle.estimate(
            measurement.scene(),
            new Settings(arguments.findDouble(Measurement.LOOKS), OptionalInt.empty(), 1));
    Scene filtered =
        NonLocalMeans.filter(
            measurement.scene(),
            speckle,
            arguments.get(STRENGTH),
            progress.part(MEASURING_SHARE, 1));

    Map<String, Object> parameters = measurement.parameters();
    parameters.put(Measurement.LOOKS.name(), speckle.looks(0));
    parameters.put(KeepNoise.INPUT.name(), arguments.get(KeepNoise.INPUT));
    parameters.put(STRENGTH.name(), arguments.get(STRENGTH));
    report.put("parameters", parameters);
    report.put("input", measurement.description());
    report.put("speckle", speckle);
    report.warn(measurement.warnings());
    return Map.of(
        IMAGE.name(), inInputUnits(filtered, measurement), Report.OUTPUT.name(), report.toJson());
  }

  private static Raster inInputUnits(Scene scene, Measurement measurement) {
    float noData = noData(measurement);
    List<Band> bands =
        measurement.bands().stream()
            .map(
                band ->
                    Band.of(SampleType.FLOAT32)
                        .withNoData(noData)
                        .withText(band.description(), measurement.unitOf(band)))
            .toList();
    return new ComputedRaster(
        scene.width(),
        scene.height(),
        bands,
        measurement.georeference(),
        (band, window) ->
            markNoData(measurement.toInputUnits(band, scene.read(window)[band]), noData));
  }

  /** Returns the image's no-data value: the declared one, or else the given one, or else NaN. */
  private static float noData(Measurement measurement) {
    double given = measurement.givenNoData().orElse(Double.NaN);
    float noData = (float) measurement.bands().get(0).noData().orElse(given);
    return Float.isFinite(noData) ? noData : Float.NaN;
  }

  /** Writes the no-data value for NaN, and moves a valid value that equals it by the least step. */
  private static float[] markNoData(float[] values, float noData) {
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i])) {
        values[i] = noData;
      } else if (values[i] == noData) {
        values[i] = Math.nextUp(noData);
      }
    }
    return values;
  }
}
