package org.sarseg.core;

import java.util.ArrayList;
import java.util.List;

/** A rectangle of pixels. Arrays that belong to a window run row by row. */
public record Window(int x, int y, int width, int height) {
  /** Returns the whole of a grid. */
  public static Window of(int width, int height) {
    return new Window(0, 0, width, height);
  }

  /** Returns the first column after the window. */
  public int right() {
    return x + width;
  }

  /** Returns the first row after the window. */
  public int bottom() {
    return y + height;
  }

  public long pixels() {
    return (long) width * height;
  }

  /** Returns the length of an array for this window. */
  public int size() {
    return Math.toIntExact(pixels());
  }

  public Window grow(int margin) {
    return new Window(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
  }

  /** Returns the common part, which may be empty. */
  public Window intersect(Window other) {
    int left = Math.max(x, other.x);
    int top = Math.max(y, other.y);
    return new Window(
        left,
        top,
        Math.max(0, Math.min(right(), other.right()) - left),
        Math.max(0, Math.min(bottom(), other.bottom()) - top));
  }

  /** Cuts the window into tiles, row by row. The last of a row or a column may be smaller. */
  public List<Window> tiles(int tileWidth, int tileHeight) {
    List<Window> tiles = new ArrayList<>();
    for (int top = y; top < bottom(); top += tileHeight) {
      for (int left = x; left < right(); left += tileWidth) {
        tiles.add(new Window(left, top, tileWidth, tileHeight).intersect(this));
      }
    }
    return tiles;
  }

  /** Copies a part out of this window's values. */
  public float[] crop(float[] values, Window part) {
    float[] cropped = new float[part.size()];
    for (int row = 0; row < part.height; row++) {
      System.arraycopy(
          values, (part.y - y + row) * width + part.x - x, cropped, row * part.width, part.width);
    }
    return cropped;
  }
}
