package org.sarseg.release.compatibility;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Segment's model alone and inside a report, each published method's, and the labels that they
 * give.
 */
final class StoredModel {
  private static final String FOLDER = "model";
  private static final String SAVED = "saved.json";
  private static final String REPORT = "report.json";

  /** Each one's model is named after it. Release 1.0.0 had none. */
  private static final List<String> PUBLISHED_METHODS =
      List.of(
          "graph-cut",
          "anneal-classes",
          "multiscale-genetic",
          "kernel-clustering",
          "texture-clustering");

  private StoredModel() {}

  /** None is the automatic fit of the farmland, so a build that ignored them would be found out. */
  static void store(Inspection inspection) throws IOException {
    Path folder = inspection.copyOf(Inspection.SCENES);
    Files.createDirectory(folder.resolve(FOLDER));
    inspection
        .build()
        .output(folder, "batch segment scenes --out maps --save-model model/" + SAVED);
    inspection
        .build()
        .output(folder, "segment scenes/farmland.tif --classes 2 --report model/" + REPORT);
    for (String method : PUBLISHED_METHODS) {
      String command = "batch %1$s scenes --out %1$s --save-model model/%1$s.json";
      inspection.build().output(folder, command.formatted(method));
    }
    FileTrees.copy(folder.resolve(FOLDER), inspection.record().resolve(FOLDER));
  }

  /** Labels the farmland with each model, and notes the files written when none is named. */
  static Facts apply(Inspection inspection) throws IOException {
    Facts facts = new Facts();
    for (Path stored : FileTrees.files(inspection.record().resolve(FOLDER))) {
      String model = stored.getFileName().toString();
      String process =
          List.of(SAVED, REPORT).contains(model) ? "segment" : model.replace(".json", "");
      Path folder = inspection.copyOf(Inspection.SCENES, FOLDER);
      Path out = Files.createDirectory(folder.resolve("out"));
      String command = process + " ../scenes/farmland.tif --model ../model/" + model;
      facts.attempt(
          model,
          () -> {
            inspection.build().output(out, command);
            for (Path file : FileTrees.files(out)) {
              facts.add(model, "writes", file.getFileName());
              if (file.toString().endsWith(".labels.tif")) {
                addRows(facts, model, Pictures.decode(Files.readAllBytes(file)).getRaster());
              }
            }
          });
    }
    return facts;
  }

  private static void addRows(Facts facts, String model, Raster labels) {
    for (int y = 0; y < labels.getHeight(); y++) {
      String row =
          IntStream.of(labels.getSamples(0, y, labels.getWidth(), 1, 0, (int[]) null))
              .mapToObj(Integer::toString)
              .collect(Collectors.joining());
      facts.add(model, String.format(Locale.ROOT, "row %02d", y), row);
    }
  }
}
