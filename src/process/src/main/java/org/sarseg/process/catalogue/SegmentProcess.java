package org.sarseg.process.catalogue;

import java.util.List;
import java.util.Optional;
import org.sarseg.core.SarsegException;
import org.sarseg.core.method.SegmentationMethod;
import org.sarseg.core.shared.polarimetry.MatrixScene;
import org.sarseg.process.model.SavedMatrixModel;
import org.sarseg.process.model.SavedModel;
import org.sarseg.process.segmentation.MethodContext;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.KeepNoise;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.Workload;

/** sar:Segment: classes with nothing to set, or those of a saved model. */
final class SegmentProcess {
  /** What the methods that work on parcels take. */
  static final HeapNeed PARCELS_HEAP =
      HeapNeed.NONE.sample(3_000_000, load -> 8).tiles(760, load -> 24 + 4 * load.values());

  private static final HeapNeed INTENSITIES_HEAP =
      HeapNeed.NONE
          .sample(1_200_000, load -> 8 + 6 * load.bands())
          .tiles(900, load -> 20 + 2 * load.bands() + 0.75 * load.classes());

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "Segment",
              "Segment a SAR image",
              "Sorts the ground in a radar image into classes that look alike, such as water, fields, forest and town, with nothing to set. The classes are numbered from dark to bright, and you tell what each one is.")
          .group(ProcessSpec.Group.MAPPING)
          .inputs(SavedModel.INPUT)
          .keepsNumbersWith(SavedModel.INPUT)
          .withConfidence()
          .heap(
              HeapNeed.NONE
                  .plusIf(load -> !load.isMatrix(), INTENSITIES_HEAP)
                  .plusIf(Workload::isMatrix, PARCELS_HEAP))
          .build(SegmentProcess::method);

  private SegmentProcess() {}

  private static SegmentationMethod method(MethodContext context) {
    Optional<String> text = context.arguments().find(SavedModel.INPUT);
    Optional<SavedMatrixModel> forMatrices = text.flatMap(SavedMatrixModel::parse);
    if (forMatrices.isPresent()) {
      checkClasses(forMatrices.get().classes().size(), context);
      return forMatrices.get().applying(context.measurement());
    }
    if (text.isEmpty() && context.scene() instanceof MatrixScene matrices) {
      return SavedMatrixModel.fitting(matrices, context.measurement().calibrated());
    }
    Optional<SavedModel> given = text.map(SavedModel::parse);
    given.ifPresent(saved -> checkClasses(saved.model().classes().size(), context));
    given.ifPresent(saved -> checkLooks(saved.model().speckle().looks(0), context));
    return (scene, settings, progress) ->
        given.isPresent()
            ? given.get().on(context.measurement(), progress)
            : SavedModel.fit(
                context.measurement(),
                context.arguments().get(KeepNoise.INPUT),
                settings,
                progress);
  }

  private static void checkLooks(double inModel, MethodContext context) {
    if (context.settings().looks().orElse(inModel) != inModel) {
      context.warn(List.of(SavedModel.overrides("looks")));
    }
  }

  private static void checkClasses(int inModel, MethodContext context) {
    if (inModel > context.settings().classes().orElse(inModel)) {
      throw SarsegException.badInput(
          "classes", "The model has " + inModel + " classes. Leave out classes or model.");
    }
  }
}
