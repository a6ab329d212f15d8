package org.sarseg.core.method.graphcut;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Window;
import org.sarseg.core.method.OverlappingTiles;
import org.sarseg.core.shared.flow.AlphaExpansion;
import org.sarseg.core.shared.grid.MovingWindow;

/** The paper's last E step and graph cut, whose labels are the result, on one tile at a time. */
final class TileCuts extends OverlappingTiles {
  /** In pixels. Larger tiles repeat less work in their margins, and need more memory. */
  static final int SIDE = 512;

  /** In pixels. A cut can flip a whole region, so a wider margin makes more of them agree. */
  static final int MARGIN = 48;

  /**
   * The cut starts from the class that costs least over a window of this radius, in pixels. Wider
   * starts with less speckle, and with wider rims of a class between two others.
   */
  private static final int START_RADIUS = 2;

  /** How far from a boundary the fast moves may change pixels. Wider is slower. */
  private static final int BOUNDARY_RADIUS = 3;

  /** The most sweeps of fast moves, before and after the full ones. Each follows what has moved. */
  private static final int BOUNDARY_SWEEPS = 2;

  /** One sweep over all pixels is exact for two classes. Each further one costs as much again. */
  private static final int FULL_SWEEPS = 1;

  /** 80 dB either way from the middle of the classes, which keeps the energies finite. */
  private static final double MAX_RATIO_TO_SCALE = 1e8;

  private final GraphCutModel model;
  private final Scene scene;

  /** What each band is divided by. It comes from the model, so all tiles share it. */
  private final double[] scales;

  private final GammaMixture mixture;

  TileCuts(GraphCutModel model, Scene scene, int side, int margin) {
    super(scene.bounds(), side, margin);
    this.model = model;
    this.scene = scene;
    scales = IntStream.range(0, scene.bands()).mapToDouble(this::middlePower).toArray();
    mixture = GammaMixture.of(model.classes(), scales);
  }

  @Override
  protected int[] labelAlone(Window window) {
    float[][] bands = readScaled(window);
    byte[] labels = new byte[window.size()];
    boolean hasData = false;
    for (int i = 0; i < labels.length; i++) {
      labels[i] = (byte) (Float.isNaN(bands[0][i]) ? 0 : 1);
      hasData |= labels[i] != 0;
    }
    if (hasData && mixture.classes() > 1) {
      MrfEnergy energy = new MrfEnergy(window.width(), mixture.energies(bands), model.weights());
      startFromLocalCosts(window, energy, labels);
      cut(window, energy, labels);
    }
    int[] result = new int[labels.length];
    Arrays.setAll(result, i -> labels[i]);
    return result;
  }

  @Override
  public Segmentation describe(LabelMap labels) {
    Map<String, Object> parameters =
        EmgcReport.parameters(model.prior(), model.smoothness(), model.speckle());
    parameters.put("classes", model.classes().size());
    Map<String, Object> entry =
        EmgcReport.entry(model.convergence(), model.weights(), model.classes());
    return new Segmentation(labels, parameters, Map.of(EmgcReport.KEY, entry), List.of());
  }

  private double middlePower(int band) {
    DoubleSummaryStatistics decibels =
        model.classes().stream().mapToDouble(one -> one.meansDb().get(band)).summaryStatistics();
    return StrictMath.pow(10, (decibels.getMin() + decibels.getMax()) / 2 / 10);
  }

  private float[][] readScaled(Window window) {
    float[][] bands = scene.read(window);
    for (int band = 0; band < bands.length; band++) {
      float[] values = bands[band];
      double factor = 1 / scales[band];
      for (int i = 0; i < values.length; i++) {
        values[i] =
            (float)
                Math.max(1 / MAX_RATIO_TO_SCALE, Math.min(MAX_RATIO_TO_SCALE, values[i] * factor));
      }
    }
    return bands;
  }

  private void startFromLocalCosts(Window window, MrfEnergy energy, byte[] labels) {
    MovingWindow around = new MovingWindow(window.width(), window.height(), START_RADIUS);
    float[] costs = new float[labels.length];
    float[] least = new float[labels.length];
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    for (int label = 1; label <= mixture.classes(); label++) {
      for (int i = 0; i < costs.length; i++) {
        costs[i] = energy.cost(i, label);
      }
      float[] local = around.mean(costs);
      for (int i = 0; i < costs.length; i++) {
        if (local[i] < least[i] && labels[i] != 0) {
          least[i] = local[i];
          labels[i] = (byte) label;
        }
      }
    }
  }

  /** Fast moves near the boundaries leave little for the full sweep, and tidy up after it. */
  private void cut(Window window, MrfEnergy energy, byte[] labels) {
    int classes = mixture.classes();
    byte[] noSeeds = new byte[labels.length];
    AlphaExpansion expansion =
        new AlphaExpansion(window.width(), window.height(), labels, energy, energy.prior());
    expansion.refine(classes, BOUNDARY_RADIUS, BOUNDARY_SWEEPS, noSeeds);
    expansion.minimise(classes, FULL_SWEEPS, Progress.NONE);
    expansion.refine(classes, BOUNDARY_RADIUS, BOUNDARY_SWEEPS, noSeeds);
  }
}
