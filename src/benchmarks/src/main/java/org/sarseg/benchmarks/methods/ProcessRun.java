package org.sarseg.benchmarks.methods;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Workers;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.ProcessSpec;

/** One run of a process on one thread, whose processor time is little disturbed by other work. */
record ProcessRun(LabelMap labels, JsonObject report, double seconds) {
  static ProcessRun of(ProcessSpec process, Raster coverage, Map<String, Object> options) {
    Map<String, Object> given = new HashMap<>(options);
    given.put("coverage", coverage);
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Map<String, Object> outputs =
        Workers.serially(() -> process.run(given, Execution.of("labels", "report")));
    long end = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Raster labels = (Raster) Objects.requireNonNull(outputs.get("labels"));
    return new ProcessRun(
        LabelMap.of(labels.width(), labels.height(), labels.readIntegers(0, labels.bounds())),
        JsonParser.parseString(String.valueOf(outputs.get("report"))).getAsJsonObject(),
        (end - start) / 1e9);
  }
}
