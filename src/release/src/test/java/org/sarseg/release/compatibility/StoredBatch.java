package org.sarseg.release.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;

/** The output folders of finished batches, with their receipts, and the commands that made them. */
final class StoredBatch {
  private static final String FOLDER = "batch";
  private static final String COMMANDS = "batch-commands.txt";

  /** Receipts hold the times of the inputs, which git does not keep. Never change it. */
  private static final FileTime FILE_TIME = FileTime.from(Instant.parse("2020-01-01T00:00:00Z"));

  private static final String SHARED_MODEL =
      "batch segment %s --out batch/segment --shared-model --min-pixels 5 --classes 3"
          + " --regions-format fgb";

  private static final String SHARED_CLASS_MODEL =
      "batch graph-cut %s --out batch/graph-cut --shared-model --smoothness 2 --outputs labels";

  /** A receipt sums up the options, so these have none, several, and a further input file. */
  private static final List<String> BATCHES =
      List.of(
          "batch water scenes/flood.tif --out batch/water --outputs labels",
          SHARED_MODEL.formatted("scenes"),
          SHARED_CLASS_MODEL.formatted("scenes"),
          "batch evaluate scenes/flood.truth.tif --truth scenes/flood.truth.tif --out batch/evaluate");

  private StoredBatch() {}

  static void store(Inspection inspection) throws IOException {
    Path folder = inspection.copyOf(Inspection.SCENES);
    setTimes(folder);
    // The kept model knows one scene only. So a build that overlooks it fits another, and redoes.
    inspection.build().output(folder, SHARED_MODEL.formatted("scenes/flood.tif"));
    inspection.build().output(folder, SHARED_CLASS_MODEL.formatted("scenes/flood.tif"));
    BATCHES.forEach(command -> inspection.build().output(folder, command));
    FileTrees.copy(folder.resolve(FOLDER), inspection.record().resolve(FOLDER));
    Files.writeString(inspection.record().resolve(COMMANDS), String.join("\n", BATCHES) + "\n");
  }

  /** Runs the commands again on a copy, and notes which outputs were left alone. */
  static Facts resume(Inspection inspection) throws IOException {
    Path folder = inspection.copyOf(Inspection.SCENES, FOLDER);
    setTimes(folder);
    Facts facts = new Facts();
    for (String command : inspection.instructions(COMMANDS)) {
      facts.attempt(FOLDER, () -> inspection.build().output(folder, command));
    }
    for (Path file : FileTrees.files(folder.resolve(FOLDER))) {
      String batch = file.getParent().getFileName().toString();
      // What a batch remembers in its hidden folder is its own affair.
      if (!batch.startsWith(".")) {
        boolean kept = Files.getLastModifiedTime(file).equals(FILE_TIME);
        facts.add(batch, kept ? "keeps" : "fails: it redid", file.getFileName());
      }
    }
    return facts;
  }

  private static void setTimes(Path folder) throws IOException {
    for (Path file : FileTrees.files(folder)) {
      Files.setLastModifiedTime(file, FILE_TIME);
    }
  }
}
