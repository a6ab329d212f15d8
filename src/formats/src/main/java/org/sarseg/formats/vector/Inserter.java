package org.sarseg.formats.vector;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Inserts rows many to a statement, which is several times faster than one by one. */
final class Inserter implements AutoCloseable {
  private static final int ROWS_A_STATEMENT = 64;
  private static final int MOST_BYTES_WAITING = 1 << 22;

  private final Connection database;
  private final String table;
  private final List<String> columns;
  private final PreparedStatement full;
  private final List<@Nullable Object> waiting = new ArrayList<>();
  private long bytesWaiting;

  Inserter(Connection database, String table, List<String> columns) throws SQLException {
    this.database = database;
    this.table = table;
    this.columns = columns;
    full = prepare(ROWS_A_STATEMENT);
  }

  /** Takes the value of the next column, row after row. */
  Inserter add(@Nullable Object value) throws SQLException {
    waiting.add(value);
    bytesWaiting += value instanceof byte[] blob ? blob.length : 0;
    if (waiting.size() == ROWS_A_STATEMENT * columns.size()) {
      execute(full);
    } else if (bytesWaiting > MOST_BYTES_WAITING && waiting.size() % columns.size() == 0) {
      flush();
    }
    return this;
  }

  void flush() throws SQLException {
    if (!waiting.isEmpty()) {
      try (PreparedStatement rest = prepare(waiting.size() / columns.size())) {
        execute(rest);
      }
    }
  }

  @Override
  public void close() throws SQLException {
    full.close();
  }

  private void execute(PreparedStatement statement) throws SQLException {
    for (int i = 0; i < waiting.size(); i++) {
      statement.setObject(i + 1, waiting.get(i));
    }
    statement.executeUpdate();
    if (bytesWaiting > MOST_BYTES_WAITING) {
      statement.clearParameters();
    }
    waiting.clear();
    bytesWaiting = 0;
  }

  private PreparedStatement prepare(int rows) throws SQLException {
    String row = "(" + String.join(",", Collections.nCopies(columns.size(), "?")) + ")";
    return database.prepareStatement(
        "REPLACE INTO "
            + table
            + " ("
            + String.join(",", columns)
            + ") VALUES "
            + String.join(",", Collections.nCopies(rows, row)));
  }
}
