package org.sarseg.core.shared.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.sarseg.core.shared.patches.PatchSurvey;
import org.sarseg.core.shared.patches.ScenePatch;

/**
 * Lays patches side by side, with no data between them. Those of a narrow scene go in one line, so
 * that the gaps do not outnumber the pixels.
 *
 * @param width of the widest patch
 * @param height of the highest patch
 */
record PatchLayout(int width, int height) {
  /** Wider than the reach of a method's windows, and a multiple of a quadtree's largest block. */
  private static final int GAP = 16;

  /** 8 × 8 whole patches are a million pixels. More fix the classes more exactly, in more time. */
  private static final int SIDE = 8 * (PatchSurvey.PATCH_SIDE + GAP);

  static final int MAX_PIXELS = SIDE * SIDE;

  /** Bounds the work on a scene a few pixels wide. */
  private static final int MAX_PATCHES = 1024;

  /** Returns how many patches fit into {@link #MAX_PIXELS}. */
  int capacity() {
    int fitting;
    if (isOneColumn()) {
      fitting = MAX_PIXELS / (width * pitch(height));
    } else if (isOneRow()) {
      fitting = MAX_PIXELS / (height * pitch(width));
    } else {
      fitting = (SIDE / pitch(width)) * (SIDE / pitch(height));
    }
    return Math.min(MAX_PATCHES, fitting);
  }

  /** Joins no more patches than the {@link #capacity}. The phase is kept if all have it. */
  ScenePatch join(List<ScenePatch> patches) {
    int columns = columns(patches.size());
    int rows = (patches.size() + columns - 1) / columns;
    int across = (columns - 1) * pitch(width) + width;
    int down = (rows - 1) * pitch(height) + height;
    Function<Function<ScenePatch, float[][]>, float[][]> paste =
        planesOf -> {
          float[][] planes = new float[planesOf.apply(patches.get(0)).length][across * down];
          Arrays.stream(planes).forEach(plane -> Arrays.fill(plane, Float.NaN));
          for (int i = 0; i < patches.size(); i++) {
            int corner = i / columns * pitch(height) * across + i % columns * pitch(width);
            copy(planesOf.apply(patches.get(i)), patches.get(i).width(), planes, corner, across);
          }
          return planes;
        };
    return new ScenePatch(
        across,
        down,
        paste.apply(ScenePatch::intensity),
        patches.stream().allMatch(ScenePatch::hasPhase)
            ? paste.apply(ScenePatch::complex)
            : new float[0][]);
  }

  private static void copy(float[][] from, int fromWidth, float[][] to, int corner, int toWidth) {
    for (int plane = 0; plane < to.length; plane++) {
      for (int y = 0; y < from[plane].length / fromWidth; y++) {
        System.arraycopy(from[plane], y * fromWidth, to[plane], corner + y * toWidth, fromWidth);
      }
    }
  }

  private int columns(int patches) {
    if (isOneColumn() || isOneRow()) {
      return isOneColumn() ? 1 : patches;
    }
    int maxRows = SIDE / pitch(height);
    int wanted = Math.max((int) Math.ceil(Math.sqrt(patches)), (patches + maxRows - 1) / maxRows);
    return Math.min(SIDE / pitch(width), wanted);
  }

  private boolean isOneColumn() {
    return 2 * width <= height;
  }

  private boolean isOneRow() {
    return 2 * height <= width;
  }

  /** Each patch begins at a multiple of the gap. */
  private static int pitch(int length) {
    return (length + GAP - 1) / GAP * GAP + GAP;
  }
}
