package org.sarseg.process.catalogue;

import org.sarseg.core.method.SegmentationMethod;
import org.sarseg.core.method.classify.Classify;
import org.sarseg.process.examples.NumberedModel;
import org.sarseg.process.examples.PlacedExamples;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.segmentation.MethodContext;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.ProcessSpec;

/** sar:Classify: the user's own classes, from a few examples. */
final class ClassifyProcess {
  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "Classify",
              "Classify from examples",
              "Maps your own classes, such as crops or land cover. Mark a few places that you know in each class, and it finds the ground that looks like them in the radar image.")
          .group(ProcessSpec.Group.MAPPING)
          .inputs(PlacedExamples.INPUT)
          .usersClasses()
          .withConfidence()
          .heap(SegmentProcess.PARCELS_HEAP)
          .build(ClassifyProcess::method);

  private ClassifyProcess() {}

  private static SegmentationMethod method(MethodContext context) {
    PlacedExamples placed =
        new PlacedExamples(
            context.arguments().get(PlacedExamples.INPUT),
            context.arguments().get(Measurement.COVERAGE),
            context.scene(),
            context.progress().part(0, 0));
    context.nameClasses(placed.names());
    return (scene, settings, progress) ->
        new NumberedModel(new Classify(placed.examples()).fit(scene, settings, progress), placed);
  }
}
