package org.sarseg.process.segmentation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.method.ClassMethod;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.SegmentationMethod;
import org.sarseg.core.shared.regions.Partition;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.model.ModelOrigin;
import org.sarseg.process.model.SavedClassModel;
import org.sarseg.process.model.SavedModel;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.KeepNoise;
import org.sarseg.process.spec.ProcessSpec;

/**
 * What lets the process of a {@link ClassMethod} save its model, take a saved one, and share one
 * among many scenes.
 */
public final class ReusableClasses implements Function<MethodContext, SegmentationMethod> {
  // How much of a fit is done when each step ends, for progress bars.
  private static final double SAMPLED = 0.1;
  private static final double LEARNED_BEFORE_NUMBERING = 0.8;

  private final String process;
  private final Function<Arguments, ClassMethod<?>> methodFactory;
  private final List<Input<?>> fitInputs;
  private final Input<Integer> minPixels;

  /**
   * Describes the process with this id.
   *
   * @param fitInputs the inputs whose effect the model holds
   */
  ReusableClasses(
      String process,
      Function<Arguments, ClassMethod<?>> methodFactory,
      List<Input<?>> fitInputs,
      Input<Integer> minPixels) {
    this.process = process;
    this.methodFactory = methodFactory;
    this.fitInputs = List.copyOf(fitInputs);
    this.minPixels = minPixels;
  }

  /** Returns nothing unless the process's method is a {@link ClassMethod}. */
  public static Optional<ReusableClasses> of(ProcessSpec process) {
    return process.body() instanceof Pipeline pipeline
            && pipeline.methodFactory() instanceof ReusableClasses classes
        ? Optional.of(classes)
        : Optional.empty();
  }

  /** Returns the values, defaults included, of the inputs that change a model. */
  public SortedMap<String, Object> fitValues(Arguments arguments) {
    SortedMap<String, Object> values = new TreeMap<>();
    for (Input<?> input : fitInputs) {
      arguments
          .find(input)
          .filter(value -> !(value instanceof Double number && number.isNaN()))
          .ifPresent(value -> values.put(input.name(), value));
    }
    return values;
  }

  /** Throws unless the text is a model of this process, or a report that holds one. */
  public void check(String model, Arguments arguments) {
    SavedClassModel.parse(model, process, methodFactory.apply(arguments).modelType());
  }

  /** Returns the text of a model that is learned from a sample of any scenes. */
  public String fit(
      SceneSample sample, ModelOrigin origin, Arguments arguments, Progress progress) {
    return fit(methodFactory.apply(arguments), sample, origin, arguments, progress).toText();
  }

  @Override
  public SegmentationMethod apply(MethodContext context) {
    ClassMethod<?> method = methodFactory.apply(context.arguments());
    Optional<String> model = context.arguments().find(SavedModel.INPUT);
    return new SegmentationMethod() {
      @Override
      public FittedModel fit(Scene scene, Settings settings, Progress progress) {
        return model.isPresent()
            ? applyGiven(method, model.get(), context)
            : learnFromScene(method, context, progress);
      }

      @Override
      public double fitShare(Scene scene) {
        return model.isPresent() ? 0 : method.fitShare(scene);
      }
    };
  }

  private <M> FittedModel applyGiven(ClassMethod<M> method, String text, MethodContext context) {
    SavedClassModel<M> saved = SavedClassModel.parse(text, process, method.modelType());
    Map<String, Object> given = fitValues(context.arguments());
    given.keySet().removeIf(name -> !context.arguments().isGiven(name));
    return new NumberedClasses(new GivenModel<>(method, saved, given, context), saved);
  }

  /**
   * The pipeline numbers the classes by the whole scene's labels. Those of an area may lack some,
   * so there the sample stands in for the scene.
   */
  private <M> FittedModel learnFromScene(
      ClassMethod<M> method, MethodContext context, Progress progress) {
    Arguments arguments = context.arguments();
    Measurement measurement = context.measurement();
    Settings settings = context.settings();
    boolean isWhole = context.focus().isEverywhere();
    double learnedShare = isWhole ? 1 : LEARNED_BEFORE_NUMBERING;
    SceneSample sample = SceneSample.of(context.scene(), settings, progress.part(0, SAMPLED));
    ClassMethod.Learned<M> learned =
        method.learn(sample, settings, progress.part(SAMPLED, learnedShare));
    List<Integer> numbers =
        isWhole
            ? List.of()
            : numbersIn(sample, method, learned.model(), arguments, progress.part(learnedShare, 1));
    ModelOrigin origin =
        new ModelOrigin(
            measurement.polarisations(), measurement.calibrated(), arguments.get(KeepNoise.INPUT));
    return new NumberedClasses(
        method.applyLearned(learned, context.scene(), settings),
        new SavedClassModel<>(process, origin, fitValues(arguments), numbers, learned.model()));
  }

  private <M> SavedClassModel<M> fit(
      ClassMethod<M> method,
      SceneSample sample,
      ModelOrigin origin,
      Arguments arguments,
      Progress progress) {
    Settings settings = SegmentationProcess.settings(arguments);
    M model = method.learn(sample, settings, progress.part(0, LEARNED_BEFORE_NUMBERING)).model();
    List<Integer> numbers =
        numbersIn(sample, method, model, arguments, progress.part(LEARNED_BEFORE_NUMBERING, 1));
    return new SavedClassModel<>(process, origin, fitValues(arguments), numbers, model);
  }

  /** Returns the numbers that the pipeline would give the classes if the sample were its scene. */
  private <M> List<Integer> numbersIn(
      SceneSample sample, ClassMethod<M> method, M model, Arguments arguments, Progress progress) {
    Scene scene = sample.scene();
    FittedModel labeller = method.apply(model, scene, SegmentationProcess.settings(arguments));
    Segmentation found = labeller.describe(labeller.labelAll(scene.bounds(), progress));
    Progress done = progress.part(1, 1);
    Partition sieved =
        Partition.of(found.labels(), scene, done).sieve(arguments.get(minPixels), done);
    return NumberedClasses.ranked(
        NumberedClasses.ownNumbers(found), ClassSums.brightnessRanks(sieved, scene));
  }
}
