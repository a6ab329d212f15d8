package org.sarseg.batch;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sarseg.batch.engine.Storage;
import org.sarseg.batch.engine.Task;
import org.sarseg.core.Progress;
import org.sarseg.process.files.EarlierResult;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.report.ReportSummary;

/**
 * Runs the process on one scene, and then leaves the receipt that marks it as finished.
 *
 * @param name what the names of its outputs start with
 * @param files the scene, or its polarisations and its mask
 * @param sources all the files that the run may read
 * @param outputs the location of each output
 */
record SceneTask(
    BatchRequest request,
    String name,
    List<String> files,
    List<String> sources,
    Map<String, String> outputs,
    Receipt receipt)
    implements Task<SceneTask.Result> {
  /** What a scene came to. {@code areas} has a line of hectares for each of the user's. */
  record Result(double seconds, List<String> areas, List<String> warnings)
      implements Serializable {}

  @Override
  public String scene() {
    return files.get(0);
  }

  @Override
  public Result run(Storage storage, Progress progress) {
    long startNanos = System.nanoTime();
    // An old receipt must not vouch for outputs that this run replaces only in part.
    storage.delete(receipt.location());
    List<String> warnings = new ArrayList<>();
    Optional<ReportSummary> summary;
    try (Storage.Workspace workspace = storage.workspace()) {
      sources.forEach(workspace::input);
      FileRun run =
          new FileRun(
              request.process(),
              files.stream().map(workspace::input).toList(),
              request.literals(),
              localPaths(request.inputFiles(), workspace::input),
              localPaths(outputs, workspace::output),
              Optional.empty());
      EarlierResult.under(run)
          .filter(earlier -> earlier.isOfAnotherProcess(run.process()))
          .ifPresent(earlier -> warnings.add(earlier.sentence()));
      summary = run.run(progress).map(ReportSummary::parse);
      summary.ifPresent(found -> warnings.addAll(found.warnings()));
      workspace.commit();
    }
    storage.writeText(receipt.location(), receipt.text());

    return new Result(
        (System.nanoTime() - startNanos) / 1e9,
        summary.map(ReportSummary::areaLines).orElse(List.of()),
        List.copyOf(warnings));
  }

  private static Map<String, Path> localPaths(
      Map<String, String> files, Function<String, Path> local) {
    Map<String, Path> paths = new LinkedHashMap<>();
    files.forEach((key, location) -> paths.put(key, local.apply(location)));
    return paths;
  }
}
