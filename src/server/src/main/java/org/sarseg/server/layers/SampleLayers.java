package org.sarseg.server.layers;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.publish.Publication;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.storage.DataSpace;

/**
 * Publishes the sample scenes from the class path. A marker file limits that to once for each data
 * folder, so samples that the user deleted do not return.
 */
public final class SampleLayers {
  private static final String RESOURCES = "/org/sarseg/server/samples/";
  private static final String MARKER_FILE = "samples-added";
  private static final String WORKSPACE = "sar";
  private static final String EXTENSION = ".tif";

  private SampleLayers() {}

  /** Samples that find no room are left to a later start, since the server works without them. */
  public static void addOnce(
      LayerStore store, Path layersFolder, DataSpace space, Consumer<String> log) {
    Path marker = layersFolder.resolve(MARKER_FILE);
    URL packed = SampleLayers.class.getResource(RESOURCES);
    if (packed == null || Files.exists(marker)) {
      return;
    }
    try {
      if (packed.openConnection() instanceof JarURLConnection inJar) {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(inJar.getJarFileURL().toURI()))) {
          addAll(store, space, jar.getPath(RESOURCES));
        }
      } else {
        addAll(store, space, Path.of(packed.toURI()));
      }
      Files.createFile(marker);
    } catch (IOException | URISyntaxException | SarsegException | OwsException e) {
      Throwable cause = space.explain(e).map(Throwable.class::cast).orElse(e);
      log.accept("Sample layers are left out until the next start. " + cause.getMessage());
    }
  }

  private static void addAll(LayerStore store, DataSpace space, Path folder) throws IOException {
    List<Path> scenes;
    try (Stream<Path> files = Files.list(folder)) {
      scenes = files.filter(file -> file.toString().endsWith(EXTENSION)).sorted().toList();
    }
    for (Path scene : scenes) {
      String name = scene.getFileName().toString().replace(EXTENSION, "");
      if (store.find(WORKSPACE + ":" + name).isEmpty()) {
        // A layer holds the scene and its greys.
        space.checkNewJob(2 * Files.size(scene));
        add(store, scene, name);
      }
    }
  }

  private static void add(LayerStore store, Path scene, String name) throws IOException {
    LayerFolder scratch = store.newFolder();
    try (Raster raster =
        RasterFiles.open(Files.copy(scene, scratch.path().resolve(name + EXTENSION)))) {
      Publisher.Target target = new Publisher.Target(WORKSPACE, name, false);
      Publication.publish(
          store, target, raster, Style.BACKSCATTER, Optional.empty(), Progress.NONE);
    } finally {
      scratch.remove();
    }
  }
}
