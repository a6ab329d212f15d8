package org.sarseg.cli.memory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;

/** One run whose heap is measured. It makes every output that the process has, but the map. */
record HeapCase(ProcessSpec process, Variant variant) {
  /** Each varies something that decides the peak. */
  enum Variant {
    CHIP(400, 1, 1),
    LARGE(2400, 2, 2),
    THREADS(2400, 1, 6),
    BANDS(800, 16, 2),
    MATRIX(1200, 9, 2),
    CLASSES(1200, 1, 2),
    NOISY(1200, 1, 2),
    DEM(2400, 1, 2),
    PRODUCT(2400, 2, 2),
    MAP(400, 1, 2);

    final int side;
    final int bands;
    final int threads;

    Variant(int side, int bands, int threads) {
      this.side = side;
      this.bands = bands;
      this.threads = threads;
    }
  }

  static List<HeapCase> of(ProcessSpec process) {
    List<HeapCase> cases = new ArrayList<>();
    for (Variant variant : Variant.values()) {
      HeapCase one = new HeapCase(process, variant);
      if (one.applies()) {
        cases.add(one);
      }
    }
    return cases;
  }

  static HeapCase of(String command, String variant) {
    return new HeapCase(Catalogue.find(command).orElseThrow(), Variant.valueOf(variant));
  }

  private boolean applies() {
    if (needsProduct()) {
      return variant == Variant.PRODUCT;
    }
    return switch (variant) {
      case CHIP, LARGE, THREADS, NOISY -> true;
      case BANDS, MATRIX -> readsRadar();
      case CLASSES -> takes("classes");
      case DEM, PRODUCT -> takes("dem") && takes("calibration");
      case MAP -> process.outputs().stream().anyMatch(output -> output.kind() == Output.Kind.MAP);
    };
  }

  /** Returns the run, and writes those of its inputs that the folder still lacks. */
  FileRun run(Path folder) throws IOException {
    // The published methods are slow, and their peak follows the pixels.
    int side =
        process.group() == ProcessSpec.Group.PUBLISHED_METHODS
            ? Math.max(Variant.CHIP.side, variant.side / 2)
            : variant.side;
    HeapScenes scenes = new HeapScenes(folder, side, variant);
    boolean product = variant == Variant.PRODUCT;
    Path coverage = product ? scenes.product() : readsRadar() ? scenes.radar(0) : scenes.labels();

    Map<String, Path> files = new TreeMap<>();
    Map<String, List<String>> literals = new TreeMap<>();
    for (Input<?> input : process.inputs()) {
      String name = input.name();
      switch (name) {
        case "coverage" -> {}
        case "before" -> files.put(name, product ? scenes.product() : scenes.radar(1));
        case "truth" -> files.put(name, scenes.labels());
        case "examples" -> files.put(name, scenes.examples());
        case "name" -> literals.put(name, List.of("layer"));
        default -> {
          if (input.occurs() == Input.Occurs.REQUIRED && !name.equals("dem")) {
            throw new AssertionError("HeapCase has no value for " + name + " of " + process.id());
          }
        }
      }
    }
    if (product || variant == Variant.DEM) {
      files.put("dem", product ? scenes.productDem() : scenes.dem());
    }
    if (variant == Variant.CLASSES) {
      literals.put("classes", List.of("24"));
    }
    if (variant == Variant.NOISY && takes("minPixels")) {
      literals.put("minPixels", List.of("0"));
    }
    return new FileRun(
        process, List.of(coverage), literals, files, outputs(folder), Optional.empty());
  }

  private Map<String, Path> outputs(Path folder) throws IOException {
    Path out = Files.createDirectories(folder.resolve("out"));
    Map<String, Path> outputs = new TreeMap<>();
    for (Output output : process.outputs()) {
      String extension =
          switch (output.kind()) {
            case RASTER -> ".tif";
            case REGIONS -> ".gpkg";
            case JSON -> ".json";
            case TABLE -> ".csv";
            case MAP -> ".png";
          };
      if (output.kind() != Output.Kind.MAP || variant == Variant.MAP) {
        outputs.put(output.name(), out.resolve(output.name() + extension));
      }
    }
    return outputs;
  }

  private boolean readsRadar() {
    return process.inputs().contains(Measurement.BAND);
  }

  private boolean needsProduct() {
    return takes("dem") && process.input("dem").occurs() == Input.Occurs.REQUIRED;
  }

  private boolean takes(String name) {
    return process.inputs().stream().anyMatch(input -> input.name().equals(name));
  }

  @Override
  public String toString() {
    return process.command() + " " + variant;
  }
}
