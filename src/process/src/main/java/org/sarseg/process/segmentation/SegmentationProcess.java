package org.sarseg.process.segmentation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sarseg.core.Settings;
import org.sarseg.core.method.ClassMethod;
import org.sarseg.core.method.ProbabilisticModel;
import org.sarseg.core.method.SegmentationMethod;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.area.AreaTable;
import org.sarseg.process.area.ClippedMap;
import org.sarseg.process.area.StudyAreas;
import org.sarseg.process.geocoding.Dem;
import org.sarseg.process.map.MapCaptions;
import org.sarseg.process.map.MapSheet;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.model.SavedModel;
import org.sarseg.process.publish.Publication;
import org.sarseg.process.report.Report;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.WritingHeap;
import org.sarseg.process.style.Style;

/**
 * Builds the {@link ProcessSpec} of a segmentation: one method, with the inputs, the outputs and
 * the {@link Pipeline} that all segmentations share.
 */
public final class SegmentationProcess {
  public static final Output LABELS =
      new Output(
          "labels",
          "Labels",
          "The class of each pixel, as a GeoTIFF on the grid of the input, or of its part around area. 0 is no data.",
          Output.Kind.RASTER);
  static final Output REGIONS =
      new Output(
          "regions",
          "Regions",
          "A polygon for each connected region, with its class, area and mean backscatter.",
          Output.Kind.REGIONS);

  public static final Output CONFIDENCE =
      new Output(
          "confidence",
          "Confidence",
          "A GeoTIFF of the chance, from 1 to 100 %, that each label is right. 0 is no data. It is made only if it is named.",
          Output.Kind.RASTER,
          true);

  static final Input<Integer> CLASSES =
      Input.integer("classes", "Number of classes", "By default it is chosen from the data.")
          .between(1, Settings.MAX_CLASSES);
  public static final Input<Double> SIMPLIFY =
      Input.number(
              "simplify",
              "Polygon tolerance",
              "How far a polygon edge may move, in pixels. 0 keeps the pixel edges.")
          .between(0, 1000)
          .byDefault(0.0);
  static final Input<Integer> SEED =
      Input.integer(
              "seed",
              "Random seed",
              "The same seed gives the same result, on any number of threads.")
          .byDefault(1)
          .rarelyNeeded();
  static final Input<String> PUBLISH =
      Input.text(
              "publish", "Publish as", "Publishes the result as the layers NAME and NAME_regions.")
          .rarelyNeeded();

  private static final Input<Integer> MIN_PIXELS =
      Input.integer(
              "minPixels",
              "Smallest region",
              "Regions of fewer pixels join their most similar neighbour.")
          .between(0, 1_000_000_000);

  /**
   * What the pipeline takes beside the method: the labels, and the outputs that are made of them.
   */
  private static final HeapNeed PIPELINE_HEAP =
      HeapNeed.NONE
          .result(0.5)
          .cache(load -> WritingHeap.overviewBytes(load.held(), 1))
          .tiles(724, load -> 4 + 4 * load.values())
          .plusIf(load -> load.has(CONFIDENCE.name()), HeapNeed.NONE.sample(4 << 20, load -> 1))
          .plusIf(load -> load.has(MapSheet.OUTPUT.name()), HeapNeed.NONE.cache(load -> 24 << 20));

  /** Larger clears more specks of speckle from the map, and more real small objects with them. */
  private static final int DEFAULT_MIN_PIXELS = 10;

  private final String name;
  private final String title;
  private final String description;
  private final List<Input<?>> ownInputs = new ArrayList<>();
  private final Map<Output, BiFunction<MethodContext, ClippedMap, Raster>> ownOutputs =
      new LinkedHashMap<>();
  private ProcessSpec.Group group = ProcessSpec.Group.PUBLISHED_METHODS;
  private HeapNeed heap = HeapNeed.NONE;
  private int minPixels = DEFAULT_MIN_PIXELS;
  private Style style = Style.CLASSES;
  private Predicate<Arguments> keepsClassNumbers = arguments -> false;
  private List<Integer> leadingClasses = List.of();
  private boolean hasConfidence;
  private boolean takesClassCount = true;

  private SegmentationProcess(String name, String title, String description) {
    this.name = name;
    this.title = title;
    this.description = description;
  }

  public static SegmentationProcess named(String name, String title, String description) {
    return new SegmentationProcess(name, title, description);
  }

  public SegmentationProcess group(ProcessSpec.Group value) {
    group = value;
    return this;
  }

  /** Adds the method's own inputs. The DEM is one of them if the method itself reads heights. */
  public SegmentationProcess inputs(Input<?>... inputs) {
    ownInputs.addAll(List.of(inputs));
    return this;
  }

  /** States what the method takes. The pipeline's own share is added. */
  public SegmentationProcess heap(HeapNeed value) {
    heap = value;
    return this;
  }

  /** Sets the default of the input minPixels. */
  public SegmentationProcess minPixels(int value) {
    minPixels = value;
    return this;
  }

  /** Says that the method's classes have fixed numbers, which the style names. */
  public SegmentationProcess fixedClasses(Style value) {
    style = value;
    keepsClassNumbers = arguments -> true;
    return this;
  }

  /**
   * Says that the user gives the classes, which the method {@linkplain MethodContext#nameClasses
   * names}.
   */
  public SegmentationProcess usersClasses() {
    takesClassCount = false;
    return fixedClasses(Style.CLASSES);
  }

  /** Says that the method gives regions, not classes. */
  public SegmentationProcess regionNumbers() {
    style = Style.NUMBERED;
    return this;
  }

  /** Keeps the method's class numbers when this input is given, as a saved model needs. */
  public SegmentationProcess keepsNumbersWith(Input<?> input) {
    keepsClassNumbers = arguments -> arguments.find(input).isPresent();
    return this;
  }

  /** Makes the report lead with the true areas of fixed classes, such as flooded_hectares. */
  public SegmentationProcess leadsWithHectaresOf(Integer... labels) {
    leadingClasses = List.of(labels);
    return this;
  }

  /** Adds the output confidence. The method's model must be a {@link ProbabilisticModel}. */
  public SegmentationProcess withConfidence() {
    hasConfidence = true;
    return this;
  }

  /** Adds a raster output that is made from the final labels. */
  public SegmentationProcess output(
      Output output, BiFunction<MethodContext, ClippedMap, Raster> maker) {
    ownOutputs.put(output, maker);
    return this;
  }

  /**
   * Returns the process of a method whose classes can be saved. It takes the input model, and its
   * report holds one. The model must hold the effect of all the method's own inputs.
   */
  public ProcessSpec buildWithModel(Function<Arguments, ClassMethod<?>> methodFactory) {
    List<Input<?>> fitInputs = new ArrayList<>(List.of(Measurement.LOOKS, CLASSES, SEED));
    fitInputs.addAll(ownInputs);
    return inputs(SavedModel.INPUT)
        .keepsNumbersWith(SavedModel.INPUT)
        .build(
            new ReusableClasses(
                ProcessSpec.NAMESPACE + ":" + name,
                methodFactory,
                fitInputs,
                MIN_PIXELS.byDefault(minPixels)));
  }

  /** Returns the process, which calls the factory once a run, after the raster is understood. */
  public ProcessSpec build(Function<MethodContext, SegmentationMethod> methodFactory) {
    Input<Integer> minPixelsInput = MIN_PIXELS.byDefault(minPixels);
    List<Input<?>> inputs = new ArrayList<>(Measurement.INPUTS);
    if (style == Style.CLASSES && takesClassCount) {
      inputs.add(CLASSES);
    }
    inputs.addAll(ownInputs);
    if (!ownInputs.contains(Dem.DEM)) {
      inputs.addAll(List.of(Dem.DEM, Dem.DEM_HEIGHTS));
    }
    inputs.addAll(
        List.of(
            minPixelsInput,
            SIMPLIFY.rarelyNeeded(),
            SEED,
            PUBLISH,
            Publication.WORKSPACE,
            Publication.OVERWRITE,
            StudyAreas.AREA,
            StudyAreas.AREA_NAME,
            MapCaptions.TITLE));
    List<Output> outputs = new ArrayList<>(List.of(LABELS, REGIONS, Report.OUTPUT));
    outputs.addAll(ownOutputs.keySet());
    if (hasConfidence) {
      outputs.add(CONFIDENCE);
    }
    outputs.add(AreaTable.OUTPUT);
    outputs.add(MapSheet.OUTPUT);
    return new ProcessSpec(
        name,
        title,
        description,
        group,
        List.copyOf(inputs),
        List.copyOf(outputs),
        heap.plus(PIPELINE_HEAP),
        new Pipeline(
            name,
            methodFactory,
            style,
            keepsClassNumbers,
            leadingClasses,
            minPixelsInput,
            List.copyOf(ownInputs),
            Map.copyOf(ownOutputs)));
  }

  /** Returns the looks, the number of classes and the seed, which every method takes. */
  public static Settings settings(Arguments arguments) {
    return new Settings(
        arguments.findDouble(Measurement.LOOKS), arguments.findInt(CLASSES), arguments.get(SEED));
  }
}
