package org.sarseg.process.catalogue;

import org.sarseg.core.method.change.Change;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.pair.DatePair;
import org.sarseg.process.segmentation.MethodContext;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.style.Style;

/** sar:Change: what got darker or brighter since an earlier date. */
final class ChangeProcess {
  private static final Input<Double> MIN_CHANGE =
      Input.number(
              "minChange",
              "Smallest change",
              "In dB. A smaller change counts as none. By default 2, and in 8-bit pictures a share of the scene's typical change.")
          .between(0, 100);

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "Change",
              "Map change",
              "Compares two radar images of one place: 1 darker, as after a flood or a harvest, 2 unchanged, 3 brighter, as with new buildings. Speckle, the grain of every radar image, is not taken for change.")
          .group(ProcessSpec.Group.MAPPING)
          .inputs(DatePair.BEFORE.required(), MIN_CHANGE, Measurement.BEFORE_UNITS)
          .fixedClasses(Style.CHANGE)
          .leadsWithHectaresOf(Change.DARKER, Change.BRIGHTER)
          .withConfidence()
          .heap(
              HeapNeed.NONE
                  .sample(1_000_000, load -> 10 + 10 * load.bands())
                  .tiles(600, load -> 24 + 6 * load.bands()))
          .build(ChangeProcess::method);

  private ChangeProcess() {}

  private static Change method(MethodContext context) {
    DatePair pair = DatePair.of(context, context.arguments().get(DatePair.BEFORE));
    return new Change(
        pair.after(),
        pair.before(),
        pair.comparability(),
        context.arguments().findDouble(MIN_CHANGE));
  }
}
