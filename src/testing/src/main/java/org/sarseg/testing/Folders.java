package org.sarseg.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Where tests find files. */
public final class Folders {
  private Folders() {}

  /** Returns a path in this project's checkout. */
  public static Path project(String path) {
    return Path.of(System.getProperty("sarseg.root", "."))
        .resolve(path)
        .toAbsolutePath()
        .normalize();
  }

  /** Returns a path in the folder of reference scenes, and skips the test when none was given. */
  public static Path data(String path) {
    String folder = System.getProperty("sarseg.data", "");
    assumeTrue(!folder.isBlank(), "needs reference scenes: give -Dsarseg.data=FOLDER");
    return project(folder).resolve(path);
  }
}
