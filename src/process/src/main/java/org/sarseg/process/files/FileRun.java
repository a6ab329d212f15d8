package org.sarseg.process.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.formats.AtomicFiles;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.raster.link.UserLinks;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.ClassColours;
import org.sarseg.process.area.SceneWindow;
import org.sarseg.process.geocoding.Geocoding;
import org.sarseg.process.map.Preview;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.memory.MemoryGate;
import org.sarseg.process.memory.RunHeap;
import org.sarseg.process.report.Report;
import org.sarseg.process.report.ReportSummary;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;
import org.sarseg.process.style.StyleChooser;

/**
 * One run of a process from files to files. The outputs appear together, or not at all.
 *
 * @param coverage one file, or one for each polarisation; none for a layer on a server
 * @param literals the values of the inputs that are neither rasters nor vectors, by name
 * @param inputFiles the other raster and vector inputs, by name
 * @param preview where to draw the scene beside the first output
 */
public record FileRun(
    ProcessSpec process,
    List<Path> coverage,
    Map<String, List<String>> literals,
    Map<String, Path> inputFiles,
    Map<String, Path> outputFiles,
    Optional<Path> preview) {
  /** The share of the progress that the process takes. Writing its outputs takes the rest. */
  private static final double PROCESS_SHARE = 0.9;

  /** Runs that are side by side in this JVM, as the scenes of a batch are, share its heap. */
  private static final MemoryGate MEMORY_GATE = MemoryGate.forOwnHeap(Integer.MAX_VALUE);

  /** Throws for whatever is wrong and can be seen without opening an input. */
  void check() {
    Arguments.checkGiven(process, literals);
    OutputFiles.checkFormats(process, outputFiles);
    if (preview.filter(file -> !file.toString().matches("(?is).*\\.png")).isPresent()) {
      throw SarsegException.badInput("preview", "preview is written as PNG. End the name in .png.");
    }
    OutputFiles.checkDestinations(written(), read());
  }

  private List<Path> read() {
    return Stream.concat(coverage.stream(), inputFiles.values().stream()).toList();
  }

  /** Returns the files that the run writes. */
  public List<Path> written() {
    return Stream.concat(outputFiles.values().stream(), preview.stream()).toList();
  }

  /**
   * Runs on this machine. Returns the report, if the process has one, also when no file takes it.
   */
  public Optional<String> run(Progress progress) {
    check();
    List<Raster> opened = new ArrayList<>();
    List<Arguments> checked = new ArrayList<>();
    try (AtomicFiles files = new AtomicFiles(read())) {
      Arguments arguments = Arguments.check(process, openInputs(opened));
      checked.add(arguments);
      RunHeap heap = RunHeap.of(process, arguments, wantedOutputs());
      heap.checkCouldFit();
      MemoryGate.Lease lease =
          MEMORY_GATE.enter(heap.estimate(), () -> progress.report("Waiting for memory", 0));
      try (lease) {
        heap.checkFits(progress.part(0, 0));
        return runAndWrite(arguments, opened, files, progress);
      } catch (OutOfMemoryError e) {
        throw heap.explainOutOfMemory().orElseThrow(() -> e);
      }
    } finally {
      checked.forEach(Arguments::release);
      opened.forEach(Raster::close);
    }
  }

  private Optional<String> runAndWrite(
      Arguments arguments, List<Raster> opened, AtomicFiles files, Progress progress) {
    Map<String, Object> results =
        process.run(
            arguments,
            new Execution(wantedOutputs(), progress.part(0, PROCESS_SHARE), Publisher.NONE));
    progress.report("Writing", PROCESS_SHARE);
    // Labels that are only vectorized keep the colours of the process that made them.
    ClassColours colours =
        Style.coloursOf(
            opened.stream()
                .limit(coverage.isEmpty() ? 0 : 1)
                .flatMap(scene -> StyleChooser.byPalette(scene.palette()).stream())
                .map(Style::id)
                .findFirst()
                .orElse(process.name()));
    OutputFiles.writeEach(
        outputFiles.entrySet(),
        output -> Objects.requireNonNull(results.get(output.getKey())),
        (output, result) ->
            OutputFiles.add(
                files, result, colours, output.getValue(), progress.part(PROCESS_SHARE, 1)));
    Optional<String> report = Optional.ofNullable((String) results.get(Report.OUTPUT.name()));
    preview.ifPresent(
        file -> {
          Scene whole =
              Measurement.ofCoverage(Geocoding.of(arguments).arguments(), Progress.NONE).scene();
          Window window =
              report
                  .map(ReportSummary::parse)
                  .flatMap(ReportSummary::window)
                  .orElse(whole.bounds());
          Scene scene = SceneWindow.of(whole, window);
          Raster result =
              (Raster) Objects.requireNonNull(results.get(process.outputs().get(0).name()));
          files.add(file, draft -> Preview.write(scene, result, report, draft));
        });
    progress.report("Writing", 1);
    files.commit();
    return report;
  }

  /** Returns all inputs by name, and adds each raster to {@code opened} for the caller to close. */
  private Map<String, Object> openInputs(List<Raster> opened) {
    Map<String, Object> given = new HashMap<>(literals);
    if (!coverage.isEmpty()) {
      opened.add(RasterFiles.open(coverage, UserLinks.INSTANCE));
      given.put(process.inputs().get(0).name(), opened.get(0));
    }
    inputFiles.forEach(
        (name, file) -> {
          Object data = InputFiles.open(process.input(name), file, UserLinks.INSTANCE);
          if (data instanceof Raster raster) {
            opened.add(raster);
          }
          given.put(name, data);
        });
    return given;
  }

  /** The report is always wanted, because it carries the warnings. */
  private Set<String> wantedOutputs() {
    Set<String> wanted = new HashSet<>(outputFiles.keySet());
    process.outputs().stream()
        .filter(output -> output.kind() == Output.Kind.JSON)
        .forEach(output -> wanted.add(output.name()));
    preview.ifPresent(file -> wanted.add(process.outputs().get(0).name()));
    return wanted;
  }
}
