package org.sarseg.process.catalogue;

import java.util.Locale;
import org.sarseg.core.method.graphcut.BoundaryPrior;
import org.sarseg.core.method.graphcut.GraphCut;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

/** sar:GraphCut: classes by EM and graph cuts. */
final class GraphCutProcess {
  static final Input<String> PRIOR =
      Input.choice(
              "prior",
              "Prior",
              "What it costs when neighbours differ: a base weight plus the term of the paper (improved), the base weight alone (potts), or the term alone (paper).",
              "improved",
              "potts",
              "paper")
          .byDefault("potts")
          .rarelyNeeded();
  static final Input<Double> SMOOTHNESS =
      Input.number(
              "smoothness",
              "Smoothness",
              "Multiplies the prior. More gives fewer and rounder regions.")
          .between(0, 100)
          .byDefault(GraphCut.DEFAULT.smoothness());

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "GraphCut",
              "Graph cut",
              "Sorts the ground into classes of like brightness, with smooth outlines. It fits a Gamma mixture by EM in turn with graph cuts (Dai et al., 2009). If in doubt, use Segment.")
          .inputs(PRIOR, SMOOTHNESS)
          .heap(
              HeapNeed.NONE
                  .sample(SceneSample.MAX_PIXELS, load -> 16 + 12 * load.bands())
                  .tiles(608, load -> 116 + 8 * load.bands() + 16 * load.classes()))
          .buildWithModel(arguments -> new GraphCut(prior(arguments), arguments.get(SMOOTHNESS)));

  private GraphCutProcess() {}

  static BoundaryPrior prior(Arguments arguments) {
    return BoundaryPrior.valueOf(arguments.get(PRIOR).toUpperCase(Locale.ROOT));
  }
}
