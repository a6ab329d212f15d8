package org.sarseg.benchmarks.methods;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sarseg.core.SarsegException;

/**
 * Where the studies get their scenes, and put their tables.
 *
 * @param maxTrials given for a quick look, whose tables are only printed
 * @param quick whether the comparisons of all methods take only some of their trials
 */
record Bench(Path pages, Optional<RealScenes> data, OptionalInt maxTrials, boolean quick) {
  Bench {
    if (maxTrials.orElse(1) < 1) {
      throw new SarsegException("--trials must be 1 or more.");
    }
  }

  /** Returns a set's trials, of which a real set has none without a data folder. */
  List<Supplier<Trial>> trials(SceneSet set) {
    return evenlySpaced(set.trials().apply(data), maxTrials.orElse(Integer.MAX_VALUE));
  }

  /** As {@link #trials}, and every fifth of them in a quick run. */
  List<Supplier<Trial>> fewerIfQuick(SceneSet set) {
    List<Supplier<Trial>> all = trials(set);
    return quick ? evenlySpaced(all, (all.size() + 4) / 5) : all;
  }

  static <T> List<T> evenlySpaced(List<T> all, int maxCount) {
    int count = Math.min(maxCount, all.size());
    return IntStream.range(0, count).mapToObj(i -> all.get(i * all.size() / count)).toList();
  }

  /** Prints a table, and puts it between its two comments in a page, such as graph-cut.md. */
  void write(String page, MarkdownTable table) {
    System.out.print("\n" + table);
    if (maxTrials.isEmpty()) {
      Path file = pages.resolve(page);
      try {
        Files.writeString(file, table.replaceIn(Files.readString(file)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
