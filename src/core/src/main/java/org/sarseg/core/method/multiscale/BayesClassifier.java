package org.sarseg.core.method.multiscale;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Window;
import org.sarseg.core.method.OverlappingTiles;
import org.sarseg.core.method.multiscale.MultiscaleModel.MixtureClass;
import org.sarseg.core.shared.cluster.BoundaryRims;
import org.sarseg.core.shared.grid.MovingWindow;

/**
 * Equation 7 on pooled likelihoods, tile by tile. The rims that pooling draws along edges are then
 * removed.
 *
 * <p>Tiles and margins are whole blocks of the scene's quadtree, and a margin holds every pixel
 * that a label depends on. So the labels are those that one tile would give.
 */
final class BayesClassifier extends OverlappingTiles {
  /**
   * A multiple of the quadtree's blocks. Larger tiles waste less on margins, and take more heap.
   */
  static final int TILE_SIDE = 512;

  /**
   * How far the windows around a pixel's own are moved, as a share of their side. More keeps rough
   * classes further from edges, and loses more small features: 0.5 lost 2 points on some floods.
   */
  private static final double SHIFT_PER_SIDE = 0.3;

  private final MultiscaleModel model;
  private final Scene scene;

  BayesClassifier(MultiscaleModel model, Scene scene) {
    this(model, scene, TILE_SIDE, margin(model.window()));
  }

  BayesClassifier(MultiscaleModel model, Scene scene, int tileSide, int margin) {
    super(scene.bounds(), tileSide, margin);
    this.model = model;
    this.scene = scene;
  }

  /**
   * Returns the reach of two tapers, a shift, and the two windows that find rims, in whole blocks.
   */
  static int margin(int window) {
    int reach = 2 * taperRadius(window) + shift(window) + 2 * (window / 2);
    return (reach + Quadtree.BLOCK_SIDE - 1) / Quadtree.BLOCK_SIDE * Quadtree.BLOCK_SIDE;
  }

  /** Two narrower windows in turn weigh the centre most, which follows edges more closely. */
  private static int taperRadius(int window) {
    return window / 3;
  }

  private static int shift(int window) {
    return (int) (SHIFT_PER_SIDE * window);
  }

  @Override
  protected int[] labelAlone(Window tile) {
    List<Quadtree> trees = Quadtree.of(scene, tile, model);
    IntFunction<float[]> cost = label -> pooledCosts(trees, model.classes().get(label - 1));
    int[] labels =
        labelByLowestCost(tile.size(), label -> bestOfNineWindows(cost.apply(label), tile));
    if (model.window() == 1) {
      return labels;
    }
    MovingWindow window = new MovingWindow(tile.width(), tile.height(), model.window() / 2);
    return BoundaryRims.remove(labels, model.classes().size(), window, cost, Progress.NONE);
  }

  /** Returns minus the log of equation 7's product, for each pixel's window. */
  private float[] pooledCosts(List<Quadtree> trees, MixtureClass one) {
    MovingWindow taper =
        new MovingWindow(trees.get(0).width(), trees.get(0).height(), taperRadius(model.window()));
    float[] costs = taper.mean(taper.mean(one.component().costs(trees)));
    float prior = (float) (StrictMath.log(one.weight()) / model.independentPixels());
    for (int i = 0; i < costs.length; i++) {
      costs[i] -= prior;
    }
    return costs;
  }

  /**
   * Returns the least cost of nine windows that hold each pixel. A window across an edge fits a
   * rough class best, which would take a wide band along every edge.
   */
  private float[] bestOfNineWindows(float[] costs, Window tile) {
    int shift = shift(model.window());
    float[] alongRows = costs.clone();
    for (int y = 0; y < tile.height(); y++) {
      lowerToNeighbours(costs, alongRows, y * tile.width(), tile.width(), shift);
    }
    float[] least = alongRows.clone();
    lowerToNeighbours(alongRows, least, 0, least.length, shift * tile.width());
    return least;
  }

  /** Within a stretch, lowers each value to the costs a step before and after it. NaN stays. */
  private static void lowerToNeighbours(
      float[] costs, float[] least, int start, int length, int step) {
    for (int i = start; i < start + length - step; i++) {
      if (costs[i + step] < least[i]) {
        least[i] = costs[i + step];
      }
      if (costs[i] < least[i + step]) {
        least[i + step] = costs[i];
      }
    }
  }

  private int[] labelByLowestCost(int pixels, IntFunction<float[]> cost) {
    int[] labels = new int[pixels];
    float[] lowest = new float[pixels];
    Arrays.fill(lowest, Float.POSITIVE_INFINITY);
    for (int label = 1; label <= model.classes().size(); label++) {
      float[] costs = cost.apply(label);
      for (int i = 0; i < pixels; i++) {
        if (costs[i] < lowest[i]) {
          lowest[i] = costs[i];
          labels[i] = label;
        }
      }
    }
    return labels;
  }

  @Override
  public Segmentation describe(LabelMap labels) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("looks", model.looks());
    parameters.put("classes", model.classes().size());
    parameters.put("window", model.window());
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("pyramid", model.coherent() ? "coherent" : "intensity");
    details.put("orders", model.classes().stream().map(one -> one.component().order()).toList());
    return new Segmentation(labels, parameters, details, List.of());
  }
}
