package org.sarseg.process.catalogue;

import org.sarseg.core.method.anneal.AnnealClasses;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

/** sar:AnnealClasses: classes by simulated annealing. */
final class AnnealClassesProcess {
  static final Input<Double> FALSE_ALARM_RATE =
      Input.number(
              "falseAlarmRate",
              "False-alarm rate",
              "How often speckle alone may bend a boundary. Less gives smoother boundaries.")
          .between(1e-6, 0.5)
          .byDefault(AnnealClasses.DEFAULT.falseAlarmRate());

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "AnnealClasses",
              "Annealed classes",
              "Sorts the ground into classes of like brightness, and keeps their boundaries short, by simulated annealing (Stewart et al.). If in doubt, use Segment.")
          .inputs(FALSE_ALARM_RATE)
          .heap(
              HeapNeed.NONE
                  .sample(SceneSample.MAX_PIXELS, load -> 20 + 12 * load.bands())
                  .tiles(
                      AnnealClasses.TILE_SIDE + 2 * AnnealClasses.TILE_MARGIN,
                      load -> 12 + 8 * load.bands()))
          .output(EdgesOutput.OUTPUT, (context, map) -> EdgesOutput.of(map))
          .buildWithModel(arguments -> new AnnealClasses(arguments.get(FALSE_ALARM_RATE)));

  private AnnealClassesProcess() {}
}
