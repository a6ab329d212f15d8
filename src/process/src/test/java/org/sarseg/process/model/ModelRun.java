package org.sarseg.process.model;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sarseg.core.Scene;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.ProcessSpec;

/** The labels and the report of one run on a scene of intensities. */
record ModelRun(int[] labels, String report) {
  static ModelRun of(ProcessSpec process, Scene scene, Map<String, ?> inputs) {
    Map<String, Object> given = new HashMap<>(inputs);
    given.put(
        "coverage",
        ComputedRaster.of(
            scene.width(), scene.height(), Georeference.NONE, scene.read(scene.bounds())));
    given.put("units", "intensity");
    Map<String, Object> outputs = process.run(given, Execution.of("labels", "report"));
    Raster labels = (Raster) Objects.requireNonNull(outputs.get("labels"));
    return new ModelRun(
        labels.readIntegers(0, labels.bounds()),
        (String) Objects.requireNonNull(outputs.get("report")));
  }

  JsonObject json() {
    return JsonParser.parseString(report).getAsJsonObject();
  }

  JsonObject model() {
    return json().getAsJsonObject("model");
  }

  List<String> warnings() {
    return json().getAsJsonArray("warnings").asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }
}
