package org.sarseg.core.shared.flow;

import java.util.Arrays;

/**
 * The max-flow algorithm of Boykov and Kolmogorov (2004), for nodes with at most eight neighbours.
 *
 * <p>Arcs are not objects: a node's arc in a direction from 0 to 7 has the number {@code 8 * node +
 * direction}, and its reverse leaves the other end in {@code direction ^ 1}. The source side that
 * it finds is the smallest of all minimum cuts, and so does not depend on how the nodes are
 * numbered. It is fastest if the even directions lead to higher numbers. One solver serves many
 * graphs in turn, on one thread.
 */
final class MaxFlow {
  /** The arcs of each node. */
  static final int DEGREE = 8;

  /** Nodes run from 1. An absent arc leads to node 0, and has no capacity. */
  static final int NO_NODE = 0;

  // The first of the four directions that lead to later nodes, and of those to earlier ones.
  private static final int FORWARD = 0;
  private static final int BACKWARD = 1;

  // The search tree that a node is in.
  private static final byte FREE = 0;
  private static final byte SOURCE = 1;
  private static final byte SINK = 2;

  // In place of the direction of a parent: the node hangs on its terminal, or has lost its parent.
  private static final byte ROOT = DEGREE;
  private static final byte ORPHAN = DEGREE + 1;

  /** The depth of a node whose path to the terminal ends at an orphan. */
  private static final int UNREACHABLE = Integer.MAX_VALUE;

  private int nodes;

  // For each arc: the node that it leads to, and the capacity that it has left.
  private int[] heads = new int[0];
  private int[] residuals = new int[0];

  // For each node: its terminal capacity, its tree, and the direction of its parent.
  private int[] excess = new int[0];
  private byte[] trees = new byte[0];
  private byte[] parents = new byte[0];

  // For each node: its distance from the terminal, and after which augmentation that was known.
  private int[] depths = new int[0];
  private int[] checkedAt = new int[0];

  /** The queue of active nodes, as a linked list. The last points to itself. */
  private int[] nextActive = new int[0];

  private final IntList orphans = new IntList();
  private int firstActive;
  private int lastActive;
  private int augmentations;

  /** Begins a graph. Every arc and every excess of nodes 1 to {@code count} must then be set. */
  void reset(int count) {
    nodes = count;
    if (count >= excess.length) {
      // A quarter to spare, so that a slightly larger graph needs no new arrays.
      int room = count + count / 4 + 1;
      heads = new int[Math.multiplyExact(DEGREE, room)];
      residuals = new int[DEGREE * room];
      excess = new int[room];
      trees = new byte[room];
      parents = new byte[room];
      checkedAt = new int[room];
      depths = new int[room];
      nextActive = new int[room];
    }
  }

  void setArc(int node, int direction, int head, int capacity) {
    heads[DEGREE * node + direction] = head;
    residuals[DEGREE * node + direction] = capacity;
  }

  /** Sets the capacity from the source less the capacity to the sink. */
  void setExcess(int node, int value) {
    excess[node] = value;
  }

  /** Tells a node's side of the minimum cut, after {@link #solve}. */
  boolean isOnSourceSide(int node) {
    return trees[node] == SOURCE;
  }

  void solve() {
    // Before the paper's search, push flow to neighbours, which leaves fewer paths to find.
    for (int node = 1; node <= nodes; node++) {
      discharge(node, FORWARD);
    }
    for (int node = nodes; node >= 1; node--) {
      discharge(node, BACKWARD);
    }
    initialiseTrees();
    while (firstActive != NO_NODE) {
      int node = firstActive;
      // 1. Growth: extend the two search trees until they touch.
      int bridge = trees[node] == FREE ? -1 : grow(node);
      if (bridge < 0) {
        firstActive = nextActive[node] == node ? NO_NODE : nextActive[node];
        nextActive[node] = NO_NODE;
      } else {
        // 2. Augmentation: saturate the path through that arc, which orphans some nodes.
        augmentations++;
        augment(bridge);
        // 3. Adoption: find each orphan a new parent in its tree, or set it free.
        for (int i = 0; i < orphans.size(); i++) {
          adopt(orphans.get(i));
        }
        orphans.clear();
      }
    }
  }

  private void discharge(int node, int firstDirection) {
    if (excess[node] > 0) {
      pushToNeighbours(node);
    }
    if (excess[node] > 0) {
      pushOnwards(node, firstDirection);
    }
  }

  /**
   * Sends a node's excess to neighbours that have capacity to the sink. Most augmenting paths in an
   * image are that short, and need no search.
   */
  private void pushToNeighbours(int node) {
    int left = excess[node];
    for (int arc = DEGREE * node; arc < DEGREE * (node + 1) && left > 0; arc++) {
      int head = heads[arc];
      int flow = Math.min(Math.min(left, residuals[arc]), -excess[head]);
      if (flow > 0) {
        push(arc, flow);
        excess[head] += flow;
        left -= flow;
      }
    }
    excess[node] = left;
  }

  /**
   * Shares what is left of a node's excess among four arcs, to the neighbours that have their turn
   * later. Pushing flow along an arc never changes which cuts are minimal.
   */
  private void pushOnwards(int node, int firstDirection) {
    int arc = DEGREE * node + firstDirection;
    int room = residuals[arc] + residuals[arc + 2] + residuals[arc + 4] + residuals[arc + 6];
    if (room > 0) {
      float share = Math.min(excess[node], room) / (float) room;
      for (int i = 0; i < DEGREE; i += 2) {
        // Rounded up, so that a small excess moves too.
        int flow = Math.min(residuals[arc + i], (int) (share * residuals[arc + i] + 0.99f));
        push(arc + i, flow);
        excess[heads[arc + i]] += flow;
        excess[node] -= flow;
      }
    }
  }

  private void initialiseTrees() {
    firstActive = NO_NODE;
    augmentations = 0;
    Arrays.fill(parents, 1, nodes + 1, ROOT);
    Arrays.fill(checkedAt, 1, nodes + 1, 0);
    Arrays.fill(depths, 1, nodes + 1, 1);
    for (int node = 1; node <= nodes; node++) {
      trees[node] = excess[node] > 0 ? SOURCE : excess[node] < 0 ? SINK : FREE;
      if (excess[node] > 0) {
        activate(node);
      }
    }
  }

  private void activate(int node) {
    if (nextActive[node] == NO_NODE) {
      nextActive[node] = node;
      if (firstActive == NO_NODE) {
        firstActive = node;
      } else {
        nextActive[lastActive] = node;
      }
      lastActive = node;
    }
  }

  /** Takes free neighbours into the node's tree. Returns an arc from source to sink tree, or -1. */
  private int grow(int node) {
    byte tree = trees[node];
    for (int arc = DEGREE * node; arc < DEGREE * (node + 1); arc++) {
      int along = tree == SOURCE ? arc : reverse(arc);
      if (residuals[along] > 0) {
        int head = heads[arc];
        if (trees[head] == FREE) {
          trees[head] = tree;
          parents[head] = (byte) oppositeDirection(arc);
          checkedAt[head] = checkedAt[node];
          depths[head] = depths[node] + 1;
          activate(head);
        } else if (trees[head] != tree) {
          return along;
        }
      }
    }
    return -1;
  }

  private void augment(int bridge) {
    int flow = residuals[bridge];
    int node = bridge / DEGREE;
    for (; parents[node] != ROOT; node = heads[parentArc(node)]) {
      flow = Math.min(flow, residuals[reverse(parentArc(node))]);
    }
    flow = Math.min(flow, excess[node]);
    for (node = heads[bridge]; parents[node] != ROOT; node = heads[parentArc(node)]) {
      flow = Math.min(flow, residuals[parentArc(node)]);
    }
    flow = Math.min(flow, -excess[node]);
    push(bridge, flow);
    pushAlongTree(bridge / DEGREE, flow, true);
    pushAlongTree(heads[bridge], flow, false);
  }

  /** Sends the flow between a node and its root, and orphans the nodes whose link is used up. */
  private void pushAlongTree(int start, int flow, boolean fromSource) {
    int node = start;
    while (parents[node] != ROOT) {
      int arc = parentArc(node);
      int along = fromSource ? reverse(arc) : arc;
      push(along, flow);
      if (residuals[along] == 0) {
        orphan(node);
      }
      node = heads[arc];
    }
    excess[node] += fromSource ? -flow : flow;
    if (excess[node] == 0) {
      orphan(node);
    }
  }

  /**
   * Gives an orphan the neighbour nearest to the terminal as its parent, if any can carry its flow.
   */
  private void adopt(int node) {
    byte tree = trees[node];
    int best = -1;
    int bestDepth = UNREACHABLE;
    for (int arc = DEGREE * node; arc < DEGREE * (node + 1) && bestDepth > 1; arc++) {
      if (trees[heads[arc]] == tree && residuals[tree == SOURCE ? reverse(arc) : arc] > 0) {
        int depth = depthOf(heads[arc]);
        if (depth < bestDepth) {
          best = arc;
          bestDepth = depth;
        }
      }
    }
    if (best < 0) {
      setFree(node, tree);
    } else {
      parents[node] = (byte) direction(best);
      checkedAt[node] = augmentations;
      depths[node] = bestDepth + 1;
    }
  }

  /**
   * Takes a node out of its tree. Its children become orphans, and the neighbours that could grow
   * into it again become active.
   */
  private void setFree(int node, byte tree) {
    trees[node] = FREE;
    for (int arc = DEGREE * node; arc < DEGREE * (node + 1); arc++) {
      int head = heads[arc];
      if (trees[head] == tree) {
        if (residuals[tree == SOURCE ? reverse(arc) : arc] > 0) {
          activate(head);
        }
        if (parents[head] == oppositeDirection(arc)) {
          orphan(head);
        }
      }
    }
  }

  /** Returns the length of the path to the terminal, and caches it for each node on the way. */
  private int depthOf(int start) {
    int steps = 0;
    int node = start;
    for (;
        parents[node] < ROOT && checkedAt[node] != augmentations;
        node = heads[parentArc(node)]) {
      steps++;
    }
    if (parents[node] == ORPHAN) {
      return UNREACHABLE;
    }
    int total = steps + depths[node];
    node = start;
    for (int i = 0; i < steps; i++, node = heads[parentArc(node)]) {
      checkedAt[node] = augmentations;
      depths[node] = total - i;
    }
    return total;
  }

  private void orphan(int node) {
    parents[node] = ORPHAN;
    orphans.add(node);
  }

  private void push(int arc, int flow) {
    residuals[arc] -= flow;
    residuals[reverse(arc)] += flow;
  }

  private int parentArc(int node) {
    return DEGREE * node + parents[node];
  }

  private static int direction(int arc) {
    return arc & (DEGREE - 1);
  }

  private static int oppositeDirection(int arc) {
    return direction(arc) ^ 1;
  }

  private int reverse(int arc) {
    return DEGREE * heads[arc] + oppositeDirection(arc);
  }
}
