package org.sarseg.core.shared.regions;

import java.util.Arrays;

/**
 * A closed line through pixel corners, with its region on the right as the image is seen. The first
 * vertex is not repeated at the end.
 */
public final class Ring {
  /** Pairs of x and y. Each x is doubled, and its lowest bit marks a junction. */
  private int[] points;

  private int size;

  Ring(int capacity) {
    points = new int[2 * capacity];
  }

  public int size() {
    return size;
  }

  public int x(int vertex) {
    return points[2 * vertex] >> 1;
  }

  public int y(int vertex) {
    return points[2 * vertex + 1];
  }

  /** Returns whether more than two borders meet at the vertex, or it lies on the scene's edge. */
  boolean isJunction(int vertex) {
    return (points[2 * vertex] & 1) != 0;
  }

  void add(int x, int y, boolean junction) {
    if (2 * size == points.length) {
      points = Arrays.copyOf(points, 2 * points.length);
    }
    points[2 * size] = x << 1 | (junction ? 1 : 0);
    points[2 * size + 1] = y;
    size++;
  }

  /** Appends another's vertices from {@code from} to just before {@code to}. They must fit. */
  void addAll(Ring other, int from, int to) {
    System.arraycopy(other.points, 2 * from, points, 2 * size, 2 * (to - from));
    size += to - from;
  }

  void clear() {
    size = 0;
  }
}
