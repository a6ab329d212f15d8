package org.sarseg.core.method.anneal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Window;
import org.sarseg.core.method.OverlappingTiles;
import org.sarseg.core.shared.cluster.InitialClasses;
import org.sarseg.core.shared.grid.IntensityImage;

/** Steps 1 and 2 of {@link AnnealClasses} on one tile at a time, with the classes' means fixed. */
final class AnnealedTiles extends OverlappingTiles {
  /** 80 dB either way from the middle of the classes, which keeps a window's sums finite. */
  private static final float MAX_RATIO_TO_SCALE = 1e8f;

  private final AnnealClassesModel model;
  private final Scene scene;
  private final AnnealingVariant variant;
  private final long seed;

  /** What each band is divided by. It comes from the model, so that all tiles share it. */
  private final double[] scales;

  // The classes' means over those scales, by class and then by band.
  private final double[][] meansDb;
  private final double[][] means;

  AnnealedTiles(
      AnnealClassesModel model,
      Scene scene,
      AnnealingVariant variant,
      long seed,
      int side,
      int margin) {
    super(scene.bounds(), side, margin);
    this.model = model;
    this.scene = scene;
    this.variant = variant;
    this.seed = seed;
    scales = new double[scene.bands()];
    meansDb = new double[model.meansDb().size()][scales.length];
    means = new double[meansDb.length][scales.length];
    for (int band = 0; band < scales.length; band++) {
      double middleDb = model.meansDb().get(meansDb.length / 2).get(band);
      scales[band] = StrictMath.pow(10, middleDb / 10);
      for (int i = 0; i < meansDb.length; i++) {
        meansDb[i][band] = model.meansDb().get(i).get(band) - middleDb;
        means[i][band] = StrictMath.pow(10, meansDb[i][band] / 10);
      }
    }
  }

  @Override
  protected int[] labelAlone(Window window) {
    IntensityImage image = read(window);
    int[] start = InitialClasses.nearest(image, model.speckle(), meansDb).labels();
    if (means.length == 1 || Arrays.stream(start).allMatch(label -> label == 0)) {
      return start;
    }
    double[] looks = model.speckle().looks().stream().mapToDouble(one -> one).toArray();
    ClassCosts costs = new ClassCosts(image, looks, means);
    ClassAnnealer annealer = new ClassAnnealer(window, start, model.shapeWeight(), seed);
    for (CoolingSchedule cooling : AnnealClasses.coolings(variant)) {
      for (int sweep = 0; sweep < cooling.sweeps(); sweep++) {
        AnnealClasses.sweep(annealer, costs, cooling, sweep, variant);
      }
    }
    return annealer.labels();
  }

  @Override
  public Segmentation describe(LabelMap labels) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("looks", model.speckle().looks(0));
    parameters.put("correlation", model.speckle().correlation());
    parameters.put("falseAlarmRate", model.falseAlarmRate());
    parameters.put("shapeWeight", model.shapeWeight());
    parameters.put("classes", means.length);
    int sweeps = AnnealClasses.coolings(variant).stream().mapToInt(CoolingSchedule::sweeps).sum();
    return new Segmentation(
        labels, parameters, Map.of("annealing", Map.of("sweeps", sweeps)), List.of());
  }

  private IntensityImage read(Window window) {
    float[][] bands = scene.read(window);
    for (int band = 0; band < bands.length; band++) {
      float[] values = bands[band];
      double factor = 1 / scales[band];
      for (int i = 0; i < values.length; i++) {
        float ratio = (float) (values[i] * factor);
        values[i] = Math.max(1 / MAX_RATIO_TO_SCALE, Math.min(MAX_RATIO_TO_SCALE, ratio));
      }
    }
    return new IntensityImage(window.width(), window.height(), bands, scales);
  }
}
