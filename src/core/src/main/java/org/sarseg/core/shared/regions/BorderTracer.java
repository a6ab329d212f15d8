package org.sarseg.core.shared.regions;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Workers;

/**
 * Traces borders in a sweep down the rows, with constant work at each corner. Strips of rows are
 * swept on all cores, and {@link SeamJoiner} closes the rings that cross from one to the next.
 *
 * <p>The four edges at a corner are numbered clockwise from the one going up, and pixel k follows
 * edge k clockwise. A ring has its region on the right, so the one that leaves along edge k is
 * pixel k's, and the one that arrives along it is pixel k - 1's. Every ring closes at its last
 * corner in the sweep: the two sides of an island start at the same vertex, and a shell closes
 * after its holes.
 */
final class BorderTracer {
  static final String STAGE = "Tracing";

  /** Taller strips leave fewer rings to be joined on one core, and fewer tasks to share. */
  private static final int ROWS_PER_STRIP = 512;

  // The edges at a corner.
  private static final int UP = 0;
  private static final int RIGHT = 1;
  private static final int DOWN = 2;
  private static final int LEFT = 3;

  private final LabelMap regions;
  private final RingStore.Batch closed = new RingStore.Batch();
  private final OpenChains chains = new OpenChains(closed);
  private final List<Entrance> entrances = new ArrayList<>();

  /**
   * The regions of the four pixels at this corner: upper right, lower right, lower left, upper
   * left.
   */
  private final int[] pixels = new int[4];

  /** The vertices at this corner, by the edge along which their ring leaves or arrives. */
  private final int[] leaving = new int[4];

  private final int[] arriving = new int[4];

  /** The vertices at the top of each column's open edge: one whose lower end is not yet reached. */
  private final int[] leavingDown;

  private final int[] arrivingFromBelow;
  // The vertices at the left end of this row's open edge.
  private int leavingRight;
  private int arrivingFromRight;

  /** The first vertex of a chain that enters the strip across a seam. */
  private record Entrance(int region, int head) {}

  /** The rings that lie within a strip, and the parts of those that leave it. */
  private record Strip(RingStore.Batch closed, List<SeamJoiner.Fragment> fragments, int bottom) {}

  /** Is told of a vertical edge, and of the regions beside it. */
  @FunctionalInterface
  private interface EdgeListener {
    void accept(int x, int left, int right);
  }

  private BorderTracer(LabelMap regions) {
    this.regions = regions;
    leavingDown = new int[regions.width() + 1];
    arrivingFromBelow = new int[regions.width() + 1];
  }

  static RingStore trace(LabelMap regions, Progress progress) {
    return trace(regions, ROWS_PER_STRIP, progress);
  }

  static RingStore trace(LabelMap regions, int rowsPerStrip, Progress progress) {
    RingStore store = new RingStore(regions.maxLabel());
    SeamJoiner seams = new SeamJoiner();
    int strips = (regions.height() + rowsPerStrip - 1) / rowsPerStrip;
    int cornerRows = regions.height() + 1;
    progress.report(STAGE, 0);
    Workers.stream(
        strips,
        s ->
            new BorderTracer(regions)
                .sweep(s * rowsPerStrip, s + 1 == strips ? cornerRows : (s + 1) * rowsPerStrip),
        strip -> {
          // A shell within the strip has all its holes there, so every shell follows its holes.
          store.addAll(strip.closed());
          store.addAll(seams.join(strip.fragments()));
          progress.report(STAGE, strip.bottom() / (double) cornerRows);
        });
    return store;
  }

  /** Sweeps the rows of corners from {@code top} to just before {@code bottom}. */
  private Strip sweep(int top, int bottom) {
    if (top > 0) {
      openAtTopSeam(top);
    }
    for (int y = top; y < bottom; y++) {
      sweepRow(y);
    }
    if (bottom <= regions.height()) {
      endAtBottomSeam(bottom);
    }
    return new Strip(
        closed,
        entrances.stream()
            .map(entry -> new SeamJoiner.Fragment(entry.region(), chains.chainFrom(entry.head())))
            .toList(),
        bottom);
  }

  private void openAtTopSeam(int seam) {
    forEachEdgeInRow(
        seam - 1,
        (x, left, right) -> {
          if (left != 0) {
            leavingDown[x] = enter(x, seam, left);
          }
          if (right != 0) {
            arrivingFromBelow[x] = chains.start(x, seam, false);
          }
        });
  }

  private void endAtBottomSeam(int seam) {
    forEachEdgeInRow(
        seam - 1,
        (x, left, right) -> {
          if (left != 0) {
            chains.link(leavingDown[x], chains.start(x, seam, false), left);
          }
          if (right != 0) {
            chains.link(enter(x, seam, right), arrivingFromBelow[x], right);
          }
        });
  }

  private int enter(int x, int seam, int region) {
    int head = chains.start(x, seam, false);
    entrances.add(new Entrance(region, head));
    return head;
  }

  private void forEachEdgeInRow(int y, EdgeListener listener) {
    int left = 0;
    for (LabelMap.Runs run = regions.runs(y); run.next(); left = run.label()) {
      listener.accept(run.start(), left, run.label());
    }
    listener.accept(regions.width(), left, 0);
  }

  /** Visits the corners between pixel rows y - 1 and y at which a run starts or ends. */
  private void sweepRow(int y) {
    LabelMap.Runs above = y > 0 ? regions.runs(y - 1) : null;
    LabelMap.Runs below = y < regions.height() ? regions.runs(y) : null;
    pixels[UP] = 0;
    pixels[RIGHT] = 0;
    int x = 0;
    while (true) {
      pixels[LEFT] = pixels[UP];
      pixels[DOWN] = pixels[RIGHT];
      pixels[UP] = regionAt(above, x);
      pixels[RIGHT] = regionAt(below, x);
      visitCorner(x, y);
      if (x == regions.width()) {
        return;
      }
      x = Math.min(endOf(above), endOf(below));
    }
  }

  private static int regionAt(LabelMap.@Nullable Runs row, int x) {
    return row != null && (x < row.end() || row.next()) ? row.label() : 0;
  }

  private int endOf(LabelMap.@Nullable Runs row) {
    return row == null ? regions.width() : row.end();
  }

  /**
   * Adds a vertex for each ring that turns or meets another here, and links it to the vertices
   * above and to the left.
   */
  private void visitCorner(int x, int y) {
    if (!hasEdge(LEFT) && !hasEdge(RIGHT)) {
      return;
    }
    int edges = 0;
    for (int edge = 0; edge < 4; edge++) {
      edges += hasEdge(edge) ? 1 : 0;
    }
    boolean junction =
        edges > 2 || x == 0 || y == 0 || x == regions.width() || y == regions.height();
    for (int edge = 0; edge < 4; edge++) {
      if (hasEdge(edge) && pixel(edge - 1) != 0) {
        arriving[edge] = chains.start(x, y, junction);
        leaving[exitEdge(edge, edges)] = arriving[edge];
      }
    }
    if (hasEdge(UP)) {
      link(leaving[UP], arrivingFromBelow[x], pixels[UP]);
    }
    if (hasEdge(LEFT)) {
      link(leaving[LEFT], arrivingFromRight, pixels[LEFT]);
      link(leavingRight, arriving[LEFT], pixels[DOWN]);
    }
    if (hasEdge(UP)) {
      link(leavingDown[x], arriving[UP], pixels[LEFT]);
    }
    leavingDown[x] = leaving[DOWN];
    arrivingFromBelow[x] = arriving[DOWN];
    leavingRight = leaving[RIGHT];
    arrivingFromRight = arriving[RIGHT];
  }

  /**
   * Returns the edge along which a ring goes on. Where a region touches itself across a corner the
   * ring crosses over, so that two simple rings touch there, as a valid polygon needs.
   */
  private int exitEdge(int entry, int edges) {
    if (edges == 4 && pixel(entry - 1) == pixel(entry + 1)) {
      return (entry + 1) & 3;
    }
    int edge = (entry - 1) & 3;
    while (!hasEdge(edge)) {
      edge = (edge - 1) & 3;
    }
    return edge;
  }

  private void link(int tail, int head, int region) {
    if (region != 0) {
      chains.link(tail, head, region);
    }
  }

  private boolean hasEdge(int edge) {
    return pixels[edge] != pixel(edge - 1);
  }

  private int pixel(int number) {
    return pixels[number & 3];
  }
}
