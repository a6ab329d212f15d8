package org.sarseg.core.method.anneal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.method.Focus;

/**
 * Tiles of nearly equal size, in four rounds such that no two of a round touch. So the tiles of a
 * round can work at once on their margins too, and each round builds on those before it. The order
 * does not depend on the threads.
 */
final class TileRounds {
  /** Pixels around a focus that are labelled too, so that its regions have their neighbours. */
  private static final int FOCUS_MARGIN = 32;

  private final List<List<Window>> rounds =
      List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  private final int maxSide;
  private long pixels;

  /** Cuts a scene, and keeps of each tile the part that is near the focus. */
  TileRounds(Window bounds, int maxSide, Focus focus) {
    this.maxSide = maxSide;
    int columns = (bounds.width() - 1) / maxSide + 1;
    int rows = (bounds.height() - 1) / maxSide + 1;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int x = edge(bounds.width(), column, columns);
        int y = edge(bounds.height(), row, rows);
        int right = edge(bounds.width(), column + 1, columns);
        int bottom = edge(bounds.height(), row + 1, rows);
        Window tile = near(focus, new Window(x, y, right - x, bottom - y));
        if (tile.pixels() > 0) {
          rounds.get(2 * (row % 2) + column % 2).add(tile);
          pixels += tile.pixels();
        }
      }
    }
  }

  /** Returns the widest margin with which the tiles of a round stay apart. */
  int maxMargin() {
    // Where there are three tiles in a row, each has over two thirds of the greatest side.
    return maxSide / 3 - 1;
  }

  /**
   * Works on every tile, on all cores.
   *
   * @param afterRound gets the results of each round in order, before the next begins
   */
  <T> void forEach(
      BiFunction<Window, Progress, T> work, Consumer<List<T>> afterRound, Progress progress) {
    SummedProgress summed = new SummedProgress(progress);
    for (List<Window> round : rounds) {
      if (!round.isEmpty()) {
        afterRound.accept(
            Workers.map(
                round.size(),
                i -> {
                  Window tile = round.get(i);
                  return work.apply(tile, summed.part(tile.pixels() / (double) pixels));
                }));
      }
    }
  }

  private static int edge(int length, int index, int parts) {
    return (int) ((long) length * index / parts);
  }

  /** Returns the box around the pixels of a tile that are near the focus. It may be empty. */
  private static Window near(Focus focus, Window tile) {
    int left = tile.right();
    int top = tile.bottom();
    int right = tile.x();
    int bottom = tile.y();
    for (Window part : focus.parts()) {
      Window common = part.grow(FOCUS_MARGIN).intersect(tile);
      if (common.pixels() > 0) {
        left = Math.min(left, common.x());
        top = Math.min(top, common.y());
        right = Math.max(right, common.right());
        bottom = Math.max(bottom, common.bottom());
      }
    }
    return new Window(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
  }

  /** Adds up the progress of tiles that run at once. */
  private static final class SummedProgress {
    private final Progress whole;
    private double done;

    SummedProgress(Progress whole) {
      this.whole = whole;
    }

    Progress part(double share) {
      double[] own = {0};
      return (stage, fraction) -> whole.report(stage, advance(own, share * fraction));
    }

    private synchronized double advance(double[] own, double reached) {
      done += Math.max(0, reached - own[0]);
      own[0] = Math.max(own[0], reached);
      return Math.min(1, done);
    }
  }
}
