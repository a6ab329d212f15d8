package org.sarseg.server.layers;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.sarseg.formats.AtomicFiles;

/**
 * The files of one version of a layer, which never change. The layer exists only while layer.json
 * does: that is written last and deleted first, so a crash leaves no half layer.
 */
record LayerFolder(Path path) {
  private static final Logger LOG = Logger.getLogger(LayerFolder.class.getName());
  private static final Gson GSON = new GsonBuilder().setPrettyPrinting().create();

  /**
   * Creates an empty folder. Its name is random, so that no text from a client goes into a path.
   */
  static LayerFolder createIn(Path parent) throws IOException {
    return new LayerFolder(Files.createDirectory(parent.resolve(UUID.randomUUID().toString())));
  }

  /** Returns the raster as it was published. */
  Path raster() {
    return path.resolve("raster.tif");
  }

  /** Returns the scene stretched for display: grey levels from 1 to 255, with 0 for no data. */
  Path picture() {
    return path.resolve("picture.tif");
  }

  boolean isCommitted() {
    return Files.exists(description());
  }

  /** Returns the layer, or nothing if its description is damaged. */
  Optional<Layer> read() {
    try {
      Layer layer = GSON.fromJson(Files.readString(description()), Layer.class);
      Stream.of(layer.workspace(), layer.name(), layer.style(), layer.bounds(), layer.degrees())
          .forEach(Objects::requireNonNull);
      return Optional.of(layer);
    } catch (IOException | JsonParseException | NullPointerException e) {
      LOG.warning(description() + " is damaged, so its layer is left out. Publish it again.");
      return Optional.empty();
    }
  }

  /** Forces the files to the disk, so that they survive a power cut once the layer is committed. */
  void flush() throws IOException {
    for (Path file : files()) {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
    }
  }

  /** Drafts layer.json. Committing that makes the layer exist. */
  void describe(Layer layer, AtomicFiles files) {
    files.add(description(), file -> Files.writeString(file, GSON.toJson(layer) + "\n"));
  }

  /** Deletes layer.json, which ends the layer. */
  void withdraw() throws IOException {
    Files.deleteIfExists(description());
  }

  /** Deletes the folder as far as it can. The next start deletes what is left. */
  void remove() {
    try {
      withdraw();
      for (Path file : files()) {
        Files.delete(file);
      }
      Files.delete(path);
    } catch (IOException e) {
      LOG.log(Level.FINE, "Could not yet remove " + path, e);
    }
  }

  private Path description() {
    return path.resolve("layer.json");
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.toList();
    }
  }
}
