package org.sarseg.process.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sarseg.core.Window;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.spec.Execution;

class AnnealClassesProcessTest {
  private static final int SIDE = 64;

  @Test
  void givesTheEdgesBetweenClassesInAnyWindow() {
    float[] means = new float[SIDE * SIDE];
    for (int i = 0; i < means.length; i++) {
      means[i] = i < SIDE ? Float.NaN : i % SIDE < SIDE / 2 ? 0.001f : 0.1f;
    }
    float[] intensity = Simulation.speckled(SIDE, SIDE, means, 8, 1).read(Window.of(SIDE, SIDE))[0];

    Raster edges =
        (Raster)
            AnnealClassesProcess.SPEC
                .run(
                    Map.of("coverage", ComputedRaster.of(SIDE, SIDE, Georeference.NONE, intensity)),
                    Execution.of("edges"))
                .get("edges");

    assertThat(edges.read(0, new Window(30, 0, 3, 2))).containsExactly(255, 255, 255, 0, 1, 0);
    // The pixel that makes the edge lies outside this window.
    assertThat(edges.read(0, new Window(30, SIDE - 1, 2, 1))).containsExactly(0, 1);
  }
}
