package org.sarseg.formats.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;

/** Collects bounding boxes, and packs them into an R-tree along a Hilbert curve. */
final class PackedIndex {
  /** The values in a box: least x, least y, greatest x, greatest y. */
  static final int SIDES = 4;

  private static final int CURVE_LEVEL = 15;

  private final Envelope extent = new Envelope();
  private float[] boxes = new float[1024];
  private int count;

  /**
   * A tree in which entry j of a level covers entries {@code j * fanOut} onwards of the one below.
   *
   * @param order which box each leaf is, counted as they were added
   * @param levels the boxes of each level, from the leaves to the root, which is never a leaf
   */
  record Tree(int[] order, List<float[]> levels) {
    int size(int level) {
      return levels.get(level).length / SIDES;
    }
  }

  /** Adds a box, rounded outwards. */
  void add(Envelope box) {
    extent.expandToInclude(box);
    if (SIDES * count == boxes.length) {
      boxes = Arrays.copyOf(boxes, 2 * boxes.length);
    }
    boxes[SIDES * count] = -roundUp(-box.getMinX());
    boxes[SIDES * count + 1] = -roundUp(-box.getMinY());
    boxes[SIDES * count + 2] = roundUp(box.getMaxX());
    boxes[SIDES * count + 3] = roundUp(box.getMaxY());
    count++;
  }

  int count() {
    return count;
  }

  Envelope extent() {
    return extent;
  }

  /** Packs the boxes, of which there must be one at least. */
  Tree pack(int fanOut) {
    long[] keys = new long[count];
    Arrays.setAll(keys, i -> (long) curvePosition(i) << Integer.SIZE | i);
    Arrays.sort(keys);
    int[] order = new int[count];
    float[] level = new float[SIDES * count];
    for (int i = 0; i < count; i++) {
      order[i] = (int) keys[i];
      System.arraycopy(boxes, SIDES * order[i], level, SIDES * i, SIDES);
    }
    List<float[]> levels = new ArrayList<>(List.of(level));
    do {
      level = parents(level, fanOut);
      levels.add(level);
    } while (level.length > SIDES);
    return new Tree(order, levels);
  }

  private int curvePosition(int box) {
    int at = SIDES * box;
    return HilbertCode.encode(
        CURVE_LEVEL,
        cell((boxes[at] / 2.0 + boxes[at + 2] / 2.0 - extent.getMinX()) / extent.getWidth()),
        cell((boxes[at + 1] / 2.0 + boxes[at + 3] / 2.0 - extent.getMinY()) / extent.getHeight()));
  }

  private static int cell(double share) {
    return (int) (Math.max(0, Math.min(1, share)) * HilbertCode.maxOrdinate(CURVE_LEVEL));
  }

  private static float[] parents(float[] children, int fanOut) {
    int count = children.length / SIDES;
    float[] parents = new float[SIDES * ((count + fanOut - 1) / fanOut)];
    for (int child = 0; child < count; child++) {
      for (int side = 0; side < SIDES; side++) {
        int at = SIDES * (child / fanOut) + side;
        float value = children[SIDES * child + side];
        if (child % fanOut == 0 || (side < 2 ? value < parents[at] : value > parents[at])) {
          parents[at] = value;
        }
      }
    }
    return parents;
  }

  private static float roundUp(double value) {
    float rounded = (float) value;
    return rounded < value ? Math.nextUp(rounded) : rounded;
  }
}
