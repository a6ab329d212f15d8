package org.sarseg.process.catalogue;

import java.util.Locale;
import org.sarseg.core.graphcut.GraphCut;
import org.sarseg.core.graphcut.Prior;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

/** sar:GraphCut. */
final class GraphCutProcess {
  static final Input<String> PRIOR =
      Input.choice(
              "prior",
              "Prior",
              "What it costs when neighbours differ: a base weight plus the term of the paper (improved), the base weight alone (potts), or the term alone (paper).",
              "improved",
              "potts",
              "paper")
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
              "Classes from a Gamma mixture, fitted by EM in turn with graph cuts (Dai et al., 2009).")
          .inputs(PRIOR, SMOOTHNESS)
          .bytesPerPixel(GraphCut.bytesPerPixel(2))
          .build(
              job ->
                  new GraphCut(prior(job.arguments()), job.arguments().get(SMOOTHNESS))
                      .segment(job.scene(), job.settings(), job.progress()));

  private GraphCutProcess() {}

  static Prior prior(Arguments arguments) {
    return Prior.valueOf(arguments.get(PRIOR).toUpperCase(Locale.ROOT));
  }
}
