package org.sarseg.process.segmentation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Segmentation;
import org.sarseg.core.method.ProbabilisticModel;
import org.sarseg.core.method.SegmentationMethod;
import org.sarseg.core.shared.regions.Partition;
import org.sarseg.geo.raster.LabelRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.area.AreaTable;
import org.sarseg.process.area.ClippedMap;
import org.sarseg.process.area.StudyAreas;
import org.sarseg.process.geocoding.Dem;
import org.sarseg.process.geocoding.Geocoding;
import org.sarseg.process.map.MapCaptions;
import org.sarseg.process.map.MapSheet;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.publish.Publication;
import org.sarseg.process.report.Report;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.KeepNoise;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Legend;
import org.sarseg.process.style.Style;

/**
 * The steps that every segmentation process takes around its method.
 *
 * @param name the process's name, such as "Segment"
 * @param keepsClassNumbers whether a run keeps the method's class numbers, in place of numbering
 *     the classes from dark to bright
 * @param leadingClasses the classes whose hectares lead the report
 * @param minPixels the input minPixels, with this process's default
 * @param ownInputs the inputs of this process alone, for the report
 * @param ownOutputs how to make each further raster from the final labels
 */
record Pipeline(
    String name,
    Function<MethodContext, SegmentationMethod> methodFactory,
    Style style,
    Predicate<Arguments> keepsClassNumbers,
    List<Integer> leadingClasses,
    Input<Integer> minPixels,
    List<Input<?>> ownInputs,
    Map<Output, BiFunction<MethodContext, ClippedMap, Raster>> ownOutputs)
    implements ProcessSpec.Body {

  // How much of a run is done when each step ends, for progress bars. Publishing takes the rest.
  private static final double UNDERSTOOD = 0.05;
  private static final double LABELLED = 0.8;
  private static final double LABELLED_BEFORE_CONFIDENCE = 0.55;
  private static final double SIEVE_SHARE = 0.1;
  private static final double WEIGHED = 0.9;
  private static final double TRACED = 0.95;

  /** The share of the sieve's progress that finding the connected regions takes. */
  private static final double REGION_FINDING_SHARE = 0.75;

  @Override
  public Map<String, Object> run(Arguments given, Execution execution) {
    Report report = new Report(name);
    Progress progress = execution.progress();
    Map<String, Object> outputs = new HashMap<>();

    // 1. Read the request, lay a product on a map grid, and refuse a layer that cannot be published
    // before any work is done.
    Geocoding geocoding = Geocoding.of(given);
    if (!ownInputs.contains(Dem.DEM)) {
      report.warn(geocoding.checkDemIsUsed());
    }
    Arguments arguments = geocoding.arguments();
    Raster coverage = arguments.get(Measurement.COVERAGE);
    Optional<Publisher.Target> target = checkedTarget(arguments, execution, coverage);
    StudyAreas areas = StudyAreas.of(arguments);
    boolean wantsConfidence = execution.wants(SegmentationProcess.CONFIDENCE);
    double labelled = wantsConfidence ? LABELLED_BEFORE_CONFIDENCE : LABELLED;

    // 2. Understand the raster: its bands, its units and where it has no data.
    Measurement measurement = Measurement.ofCoverage(arguments, progress.part(0, UNDERSTOOD));
    MethodContext context =
        new MethodContext(
            measurement,
            SegmentationProcess.settings(arguments),
            arguments,
            progress.part(UNDERSTOOD, labelled));

    // 3. Fit the method's model, and 4. label the tiles near the areas with it.
    Labelling labelling =
        Labelling.run(methodFactory.apply(context), context, arguments.get(minPixels));
    Segmentation segmentation = labelling.segmentation();

    // 5. Sieve out the small regions, and give the classes their final numbers. Labels that may
    // lack a class keep the model's, which run from dark to bright too.
    Partition sieved =
        sieve(segmentation.labels(), context, progress.part(labelled, labelled + SIEVE_SHARE));
    Partition numbered = sieved;
    int classCount = labelling.modelClasses();
    if (style != Style.NUMBERED && !keepsClassNumbers.test(arguments) && labelling.isComplete()) {
      int[] ranks = ClassSums.brightnessRanks(sieved, context.scene());
      numbered = sieved.relabel(label -> ranks[label]);
      segmentation = labelling.model().renumber(segmentation, ranks);
      classCount = numbered.labels().maxLabel();
    }

    // 6. Cut the labels to the areas. From here on, all lies on the grid of their window.
    Progress cutting = progress.part(labelled + SIEVE_SHARE, labelled + SIEVE_SHARE);
    ClippedMap map = new ClippedMap(areas, measurement, numbered, style == Style.NUMBERED, cutting);
    Legend legend = context.legend(style);
    Raster labels =
        new LabelRaster(
            map.partition().labels(),
            map.georeference(),
            legend.palette(),
            legend.namesInFile(classCount));
    outputs.put(SegmentationProcess.LABELS.name(), labels);

    // 7. If asked, find how sure the model is of the labels that the sieve left.
    Optional<Confidence> confidence =
        wantsConfidence
            ? Optional.of(
                Confidence.of(
                    (ProbabilisticModel) labelling.model(),
                    sieved.labels(),
                    map,
                    progress.part(labelled + SIEVE_SHARE, WEIGHED)))
            : Optional.empty();
    confidence.ifPresent(sure -> outputs.put(SegmentationProcess.CONFIDENCE.name(), sure.raster()));

    // 8. Trace the regions as polygons, and make the process's own rasters.
    ClassReport classes = new ClassReport(map, legend, classCount);
    Optional<Regions> regions =
        execution.wants(SegmentationProcess.REGIONS) || target.isPresent()
            ? Optional.of(
                trace(map, confidence, context, progress.part(WEIGHED, TRACED))
                    .withNames(ClassReport.namesIn(legend)))
            : Optional.empty();
    regions.ifPresent(polygons -> outputs.put(SegmentationProcess.REGIONS.name(), polygons));
    outputs.putAll(wantedOwnOutputs(execution, context, map));

    // 9. Count the hectares, and report what was assumed and found.
    if (execution.wants(AreaTable.OUTPUT)) {
      outputs.put(AreaTable.OUTPUT.name(), classes.table().toCsv());
    }
    if (execution.wants(Report.OUTPUT) || execution.wants(MapSheet.OUTPUT)) {
      describe(report, context, segmentation, classes, progress.part(TRACED, TRACED));
      geocoding.addTo(report);
    }
    if (execution.wants(MapSheet.OUTPUT)) {
      progress.report("Drawing the map", TRACED);
      MapCaptions captions = MapCaptions.of(name, style, arguments, arguments.earlierScene());
      report.warn(MapSheet.fontWarnings(captions, areas, legend));
      outputs.put(
          MapSheet.OUTPUT.name(),
          new MapSheet(captions, measurement, areas, labels, legend, report.toJson()));
    }

    // 10. Publish. This comes last, so that no failure leaves layers behind.
    if (target.isPresent()) {
      List<String> layers =
          Publication.publish(
              execution.publisher(),
              target.get(),
              labels,
              style,
              regions,
              confidence.map(Confidence::raster),
              progress.part(TRACED, 1));
      report.put("layers", layers);
    }
    outputs.put(Report.OUTPUT.name(), report.toJson());
    return outputs;
  }

  /** Returns where to publish, if the request asks for that. Throws if it would be refused. */
  private static Optional<Publisher.Target> checkedTarget(
      Arguments arguments, Execution execution, Raster coverage) {
    Publisher publisher = execution.publisher();
    Optional<Publisher.Target> target =
        arguments
            .find(SegmentationProcess.PUBLISH)
            .map(layer -> Publication.target(layer, arguments));
    target.ifPresent(wanted -> Publication.check(publisher, wanted, coverage.georeference()));
    if (execution.wants(SegmentationProcess.CONFIDENCE)) {
      target.map(Publisher.Target::forConfidence).ifPresent(publisher::check);
    }
    return target;
  }

  private Partition sieve(LabelMap labels, MethodContext context, Progress progress) {
    return Partition.of(labels, context.scene(), progress.part(0, REGION_FINDING_SHARE))
        .sieve(context.arguments().get(minPixels), progress.part(REGION_FINDING_SHARE, 1));
  }

  private static Regions trace(
      ClippedMap map, Optional<Confidence> confidence, MethodContext context, Progress progress) {
    return map.trace(
        context.arguments().get(SegmentationProcess.SIMPLIFY),
        (regions, partition) ->
            confidence
                .map(sure -> regions.withConfidence(sure.regionMeans(partition)))
                .orElse(regions),
        progress);
  }

  private Map<String, Raster> wantedOwnOutputs(
      Execution execution, MethodContext context, ClippedMap map) {
    Map<String, Raster> rasters = new HashMap<>();
    ownOutputs.forEach(
        (output, maker) -> {
          if (execution.wants(output)) {
            rasters.put(output.name(), maker.apply(context, map));
          }
        });
    return rasters;
  }

  private void describe(
      Report report,
      MethodContext context,
      Segmentation segmentation,
      ClassReport classes,
      Progress progress) {
    Map<String, Object> parameters = parametersAsUsed(context, segmentation);
    report.put("parameters", parameters);
    classes.addTo(report, context.measurement(), leadingClasses, progress);
    new TreeMap<>(segmentation.details()).forEach(report::put);
    report.warn(context.measurement().warnings());
    context.addTo(report);
    report.warn(segmentation.warnings());
    if (style == Style.CLASSES && !keepsClassNumbers.test(context.arguments())) {
      int kept = classes.classCount();
      int asked = context.settings().classes().orElse(kept);
      parameters.put(SegmentationProcess.CLASSES.name(), asked);
      if (kept < asked) {
        report.warn(
            List.of("Only " + kept + " of the " + asked + " classes asked for kept any pixels."));
      }
    }
  }

  /** Returns the inputs' values with the method's estimates, but without data and documents. */
  private Map<String, Object> parametersAsUsed(MethodContext context, Segmentation segmentation) {
    Map<String, Object> parameters = context.measurement().parameters();
    context.settings().looks().ifPresent(looks -> parameters.put(Measurement.LOOKS.name(), looks));
    List<Input<?>> inputs = new ArrayList<>(ownInputs);
    inputs.addAll(
        List.of(
            KeepNoise.INPUT,
            minPixels,
            SegmentationProcess.SIMPLIFY,
            SegmentationProcess.SEED,
            StudyAreas.AREA_NAME));
    for (Input<?> input : inputs) {
      if (input.kind() != Input.Kind.DOCUMENT && !input.isData()) {
        context.arguments().find(input).ifPresent(value -> parameters.put(input.name(), value));
      }
    }
    parameters.putAll(new TreeMap<>(segmentation.parameters()));
    return parameters;
  }
}
