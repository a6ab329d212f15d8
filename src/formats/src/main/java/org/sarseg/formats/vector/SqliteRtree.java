package org.sarseg.formats.vector;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/**
 * Fills an empty SQLite R-tree by writing its nodes, which is many times faster than inserting box
 * by box. The layout is a part of SQLite's stable file format.
 */
final class SqliteRtree {
  private static final int NODE_HEADER_BYTES = 4;
  private static final int CELL_BYTES = 24;

  /** SQLite stores both x before both y. */
  private static final int[] SIDE_ORDER = {0, 2, 1, 3};

  private final Connection database;
  private final String table;
  private final int nodeBytes;
  private final int fanOut;
  private final PackedIndex.Tree tree;

  private SqliteRtree(Connection database, String table, PackedIndex index) throws SQLException {
    this.database = database;
    this.table = table;
    try (Statement statement = database.createStatement();
        ResultSet root = statement.executeQuery("SELECT length(data) FROM " + table + "_node")) {
      root.next();
      nodeBytes = root.getInt(1);
    }
    fanOut = (nodeBytes - NODE_HEADER_BYTES) / CELL_BYTES;
    tree = index.pack(fanOut);
  }

  /** Indexes the boxes as the rows from 1. */
  static void fill(Connection database, String table, PackedIndex index) throws SQLException {
    if (index.count() > 0) {
      SqliteRtree rtree = new SqliteRtree(database, table, index);
      rtree.writeNodes();
      rtree.writeLeavesOfRows();
    }
  }

  private void writeNodes() throws SQLException {
    int top = tree.levels().size() - 1;
    try (Inserter nodes = new Inserter(database, table + "_node", List.of("nodeno", "data"));
        Inserter parents =
            new Inserter(database, table + "_parent", List.of("nodeno", "parentnode"))) {
      for (int level = top; level > 0; level--) {
        for (int entry = 0; entry < tree.size(level); entry++) {
          nodes.add(nodeNumber(level, entry)).add(node(level, entry, level == top ? top - 1 : 0));
          if (level < top) {
            parents.add(nodeNumber(level, entry)).add(nodeNumber(level + 1, entry / fanOut));
          }
        }
      }
      nodes.flush();
      parents.flush();
    }
  }

  private byte[] node(int level, int entry, int depth) {
    int first = entry * fanOut;
    int end = Math.min(first + fanOut, tree.size(level - 1));
    float[] boxes = tree.levels().get(level - 1);
    ByteBuffer node = ByteBuffer.allocate(nodeBytes);
    node.putShort((short) depth).putShort((short) (end - first));
    for (int child = first; child < end; child++) {
      node.putLong(level == 1 ? tree.order()[child] + 1L : nodeNumber(level - 1, child));
      for (int side : SIDE_ORDER) {
        node.putFloat(boxes[PackedIndex.SIDES * child + side]);
      }
    }
    return node.array();
  }

  private void writeLeavesOfRows() throws SQLException {
    int[] leaves = new int[tree.order().length];
    for (int i = 0; i < leaves.length; i++) {
      leaves[tree.order()[i]] = i / fanOut;
    }
    try (Inserter rows = new Inserter(database, table + "_rowid", List.of("rowid", "nodeno"))) {
      for (int i = 0; i < leaves.length; i++) {
        rows.add(i + 1).add(nodeNumber(1, leaves[i]));
      }
      rows.flush();
    }
  }

  /** Numbers the nodes from the root, which must be 1. */
  private long nodeNumber(int level, int entry) {
    long number = 1L + entry;
    for (int above = level + 1; above < tree.levels().size(); above++) {
      number += tree.size(above);
    }
    return number;
  }
}
