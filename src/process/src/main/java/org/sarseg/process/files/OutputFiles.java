package org.sarseg.process.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Workers;
import org.sarseg.formats.AtomicFiles;
import org.sarseg.formats.Companions;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.raster.sidecar.Sidecars;
import org.sarseg.formats.vector.VectorFormat;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.ClassColours;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.Picture;
import org.sarseg.process.spec.ProcessSpec;

/** Names, checks and writes the files of a process's outputs. */
public final class OutputFiles {
  /** The outputs that a command writes when none is named. */
  private static final Set<String> DEFAULT_OUTPUTS = Set.of("labels", "image", "regions", "report");

  private OutputFiles() {}

  /**
   * Returns where the default outputs go in a folder: scene.tif gives scene.labels.tif and so on.
   */
  public static Map<String, Path> defaults(ProcessSpec process, Path scene, Path folder) {
    Path name = scene.toAbsolutePath().normalize().getFileName();
    String stem = name == null ? "scene" : stem(name.toString());
    Map<String, Path> files = new LinkedHashMap<>();
    for (Output output : process.outputs()) {
      if (DEFAULT_OUTPUTS.contains(output.name())) {
        files.put(
            output.name(),
            folder.resolve(stem + "." + output.name() + "." + extension(output.kind())));
      }
    }
    return files;
  }

  /** Returns the start of a scene's output names: its file name without the extension or .SAFE. */
  public static String stem(String name) {
    return name.replaceFirst("(?i)(?<=.)(\\.safe)?\\.[a-z0-9]{1,4}$", "").replace(':', '_');
  }

  /** Throws unless each output's extension fits what it holds. */
  static void checkFormats(ProcessSpec process, Map<String, Path> files) {
    files.forEach(
        (name, file) -> {
          Output.Kind kind = process.output(name).kind();
          if (kind == Output.Kind.RASTER && !file.toString().matches("(?is).*\\.tiff?")) {
            throw wrongExtension(name, file, "GeoTIFF", ".tif");
          }
          if (kind == Output.Kind.TABLE && !file.toString().matches("(?is).*\\.csv")) {
            throw wrongExtension(name, file, "CSV", ".csv");
          }
          if (kind == Output.Kind.MAP && Picture.Format.forPath(file).isEmpty()) {
            throw wrongExtension(name, file, "PNG or PDF", ".png or .pdf");
          }
          if (kind == Output.Kind.REGIONS) {
            try {
              VectorFormat.forPath(file);
            } catch (SarsegException unknown) {
              throw SarsegException.badInput(name, String.valueOf(unknown.getMessage()));
            }
          }
        });
  }

  private static SarsegException wrongExtension(
      String output, Path file, String format, String extension) {
    return SarsegException.badInput(
        output,
        "%s is written as %s, and %s does not say so. End the name in %s."
            .formatted(output, format, file, extension));
  }

  /** Throws unless every output can be written, to a file of its own that is no input. */
  public static void checkDestinations(Collection<Path> outputs, Collection<Path> inputs) {
    List<Path> taken = new ArrayList<>();
    for (Path output : outputs) {
      AtomicFiles.checkWritable(output);
      if (inputs.stream().anyMatch(input -> AtomicFiles.isSameFile(input, output))) {
        throw new SarsegException(
            output + " is an input, and is never overwritten. Give the output another name.");
      }
      if (taken.stream().anyMatch(other -> AtomicFiles.isSameFile(other, output))) {
        throw new SarsegException(output + " is named for two outputs. Give each its own file.");
      }
      checkParts(output, inputs);
      taken.add(output);
    }
  }

  /**
   * Writes each output. Polygons go to their file from one thread, so they are written while the
   * other results are compressed.
   */
  public static <T> void writeEach(
      Collection<T> outputs, Function<T, Object> resultOf, BiConsumer<T, Object> write) {
    Consumer<Boolean> writeKind =
        polygons ->
            outputs.stream()
                .filter(output -> resultOf.apply(output) instanceof Regions == polygons)
                .forEach(output -> write.accept(output, resultOf.apply(output)));
    Workers.alongside(() -> writeKind.accept(false), () -> writeKind.accept(true));
  }

  /**
   * Drafts a process's result, in the format that the file's extension names. A raster whose
   * classes have names gets an .aux.xml with them and their colours.
   */
  static void add(
      AtomicFiles files, Object result, ClassColours legend, Path file, Progress progress) {
    files.add(file, draft -> write(result, legend, draft, progress));
    if (result instanceof Raster raster) {
      SortedMap<Integer, String> names = raster.bands().get(0).classNames();
      if (!names.isEmpty()) {
        List<Integer> palette = new ArrayList<>(raster.palette());
        if (!palette.isEmpty()) {
          // A colour with no alpha is transparent.
          legend.transparent().forEach(label -> palette.set(label, legend.colour(label)));
        }
        String categories = Sidecars.categories(names, palette);
        files.add(Sidecars.auxFile(file), draft -> Files.writeString(draft, categories));
      }
    }
  }

  private static void write(Object result, ClassColours legend, Path file, Progress progress)
      throws IOException {
    if (result instanceof Path written) {
      Files.copy(written, file);
    } else if (result instanceof WrittenRaster written) {
      Files.copy(written.file(), file);
    } else if (result instanceof Raster raster) {
      RasterFiles.write(raster, file, progress);
    } else if (result instanceof Regions regions) {
      VectorFormat.forPath(file).write(regions, legend, file);
    } else if (result instanceof Picture picture) {
      picture.write(Picture.Format.forPath(file).orElseThrow(), file);
    } else {
      Files.writeString(file, result.toString());
    }
  }

  /** Returns the usual extension of an output's file, without its dot. */
  public static String extension(Output.Kind kind) {
    return switch (kind) {
      case RASTER -> "tif";
      case REGIONS -> "gpkg";
      case JSON -> "json";
      case TABLE -> "csv";
      case MAP -> Picture.Format.PNG.extension();
    };
  }

  /** Throws if a Shapefile's .prj or other part would replace the sidecar of an input. */
  private static void checkParts(Path output, Collection<Path> inputs) {
    for (Path input : inputs) {
      String stem = Companions.stem(String.valueOf(input.getFileName()));
      for (String name : Companions.parts(String.valueOf(output.getFileName()))) {
        Path part = output.resolveSibling(name);
        AtomicFiles.checkWritable(part);
        if (name.regionMatches(true, name.length() - 4, ".prj", 0, 4)
            && Files.exists(part)
            && AtomicFiles.isSameFile(
                part, input.resolveSibling(stem + name.substring(name.length() - 4)))) {
          throw new SarsegException(
              part
                  + " belongs to the input "
                  + input
                  + ", and is never overwritten. Give the output another name.");
        }
      }
    }
  }
}
