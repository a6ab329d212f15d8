package org.sarseg.core.shared.regions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Closes the rings that cross the seams between strips. Each has the vertices, and the first
 * vertex, that one sweep over the whole map would give it, so seams leave no trace.
 */
final class SeamJoiner {
  private final Map<Crossing, Chain> byEntry = new HashMap<>();
  private final Map<Crossing, Chain> byExit = new HashMap<>();

  /**
   * The part of a region's ring within one strip.
   *
   * @param line its vertices, between the two points where it crosses a seam, which are no vertices
   */
  record Fragment(int region, Ring line) {
    private Crossing entry() {
      return new Crossing(region, line.x(0), line.y(0));
    }

    private Crossing exit() {
      return new Crossing(region, line.x(line.size() - 1), line.y(line.size() - 1));
    }
  }

  /** The two rings along one edge differ in their region. */
  private record Crossing(int region, int x, int y) {}

  private static final class Link {
    private final Fragment fragment;
    private @Nullable Link next;

    Link(Fragment fragment) {
      this.fragment = fragment;
    }
  }

  private record Chain(Link first, Link last) {}

  private record Closed(int region, Ring ring) {}

  /**
   * Takes a strip's fragments, and returns the rings that they close, each shell after its holes.
   */
  RingStore.Batch join(List<Fragment> fragments) {
    List<Closed> closed = new ArrayList<>();
    for (Fragment fragment : fragments) {
      Chain chain = extend(fragment);
      Crossing entry = chain.first().fragment.entry();
      Crossing exit = chain.last().fragment.exit();
      if (entry.equals(exit)) {
        closed.add(new Closed(fragment.region(), fromLastCorner(vertices(chain))));
      } else {
        byEntry.put(entry, chain);
        byExit.put(exit, chain);
      }
    }
    closed.sort(Comparator.comparingLong(each -> sweepOrder(each.ring(), 0)));
    RingStore.Batch batch = new RingStore.Batch();
    closed.forEach(each -> batch.add(each.region(), each.ring()));
    return batch;
  }

  /** Joins a fragment to the open chains at its ends, which leave the maps. */
  private Chain extend(Fragment fragment) {
    Link link = new Link(fragment);
    Link first = link;
    Link last = link;
    Chain before = byExit.remove(fragment.entry());
    if (before != null) {
      before.last().next = link;
      first = before.first();
      byEntry.remove(first.fragment.entry());
    }
    Chain after = byEntry.remove(fragment.exit());
    if (after != null) {
      link.next = after.first();
      last = after.last();
      byExit.remove(last.fragment.exit());
    }
    return new Chain(first, last);
  }

  private static Ring vertices(Chain chain) {
    int size = 0;
    for (Link link = chain.first(); link != null; link = link.next) {
      size += link.fragment.line().size() - 2;
    }
    Ring ring = new Ring(size);
    for (Link link = chain.first(); link != null; link = link.next) {
      ring.addAll(link.fragment.line(), 1, link.fragment.line().size() - 1);
    }
    return ring;
  }

  private static Ring fromLastCorner(Ring ring) {
    int last = 0;
    for (int vertex = 1; vertex < ring.size(); vertex++) {
      if (sweepOrder(ring, vertex) > sweepOrder(ring, last)) {
        last = vertex;
      }
    }
    Ring turned = new Ring(ring.size());
    turned.addAll(ring, last, ring.size());
    turned.addAll(ring, 0, last);
    return turned;
  }

  private static long sweepOrder(Ring ring, int vertex) {
    return (long) ring.y(vertex) << Integer.SIZE | ring.x(vertex);
  }
}
