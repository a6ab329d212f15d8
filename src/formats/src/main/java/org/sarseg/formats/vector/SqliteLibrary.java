package org.sarseg.formats.vector;

import org.sarseg.core.FullDisk;
import org.sqlite.SQLiteJDBCLoader;

/** SQLite's native code, which its driver unpacks into the temporary folder. */
final class SqliteLibrary {
  private SqliteLibrary() {}

  /** Call it before connecting: a connection tries only once, and remembers a failure for good. */
  static void load() {
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception e) {
      throw FullDisk.inTemporaryFolder("and run the library for GeoPackages", e);
    }
  }
}
