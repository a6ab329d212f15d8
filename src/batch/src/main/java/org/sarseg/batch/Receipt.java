package org.sarseg.batch;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.sarseg.batch.engine.Storage;
import org.sarseg.batch.engine.Storage.Item;

/**
 * A hidden file that marks a scene as finished. Its first line is a digest of the process, its
 * options and the state of its {@link Sources}, so a change to any of them redoes the scene. Later
 * releases read these files, so what is digested must not change.
 *
 * <p>The other lines say which inputs were files, and which outputs were written. So an output that
 * a run with other options left in the folder does not pass as finished.
 */
record Receipt(String location, List<String> lines) implements Serializable {
  private static final String CONFIDENCE = "confidence";

  static Receipt of(String location, BatchRequest request, Sources sources) {
    List<String> lines = new ArrayList<>(List.of(digest(request, sources.state())));
    request.inputFiles().keySet().forEach(input -> lines.add("input " + input));
    request.extensions().forEach((output, format) -> lines.add("output " + output + "." + format));
    if (request.extensions().keySet().containsAll(List.of("regions", CONFIDENCE))) {
      lines.add("attribute " + CONFIDENCE);
    }
    return new Receipt(location, List.copyOf(lines));
  }

  private static String digest(BatchRequest request, String state) {
    return digest(request.command() + request.literals() + state);
  }

  static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  String text() {
    return String.join("\n", lines) + "\n";
  }

  /**
   * Returns whether an earlier run left this receipt, or one for more outputs.
   *
   * <p>Release 1.0.0 wrote a digest alone, of the named files alone, and knew no confidence. That
   * holds for files whose sidecars are older than it, and is then written anew so that they count
   * from now on. It says nothing of what a folder held.
   */
  boolean confirm(Storage storage, BatchRequest request, Sources sources) {
    List<String> stored = storage.readText(location).orElse("").lines().toList();
    if (stored.containsAll(lines)) {
      return true;
    }
    String named = sources.named().stream().map(Sources::stateOf).collect(Collectors.joining());
    if (!stored.equals(List.of(digest(request, named)))
        || text().contains(CONFIDENCE)
        || sources.named().stream().anyMatch(Item::folder)) {
      return false;
    }
    long written = storage.find(location).map(Item::modified).orElse(0L);
    if (sources.others().stream().anyMatch(file -> file.modified() > written)) {
      return false;
    }
    if (!sources.others().isEmpty()) {
      storage.writeText(location, text());
    }
    return true;
  }
}
