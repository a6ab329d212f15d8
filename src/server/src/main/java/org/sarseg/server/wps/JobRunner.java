package org.sarseg.server.wps;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.sarseg.core.FullDisk;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Workers;
import org.sarseg.formats.AtomicFiles;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.raster.link.LinkResolver;
import org.sarseg.formats.raster.storage.ZipArchive;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.ClassColours;
import org.sarseg.process.files.InputFiles;
import org.sarseg.process.files.OutputFiles;
import org.sarseg.process.memory.HeapEstimate;
import org.sarseg.process.memory.RunHeap;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.Input;
import org.sarseg.process.style.Style;
import org.sarseg.server.jobs.Job;
import org.sarseg.server.layers.JobLayers;
import org.sarseg.server.layers.PendingLayers;
import org.sarseg.server.references.AllowedLinks;
import org.sarseg.server.wps.ExecuteRequest.InputValue;
import org.sarseg.server.wps.ResponseForm.PlannedOutput;

/** Does the work of one Execute request, with the processes that are chained inside it. */
final class JobRunner implements Job.Work {
  /** A guess at how much a file of vectors grows when it is decoded whole. */
  private static final int HEAP_BYTES_PER_FILE_BYTE = 8;

  /** A file of areas up to this size is read before the job is admitted, to learn its window. */
  private static final long MAX_EARLY_AREA_BYTES = 4 << 20;

  private static final double PROGRESS_BEFORE_WRITING = 0.9;

  /**
   * The part of a process's progress that goes to the processes chained into its inputs, if there
   * are any.
   */
  private static final double PROGRESS_AFTER_CHAINED = 0.5;

  private final ExecuteRequest request;
  private final RequestContext context;
  private final Job job;
  private final boolean makesLayers;
  private final PendingLayers published;

  /** What {@link #open} gave for each value. By identity, since two values may be equal. */
  private final IdentityHashMap<InputValue, Object> prepared = new IdentityHashMap<>();

  private final List<Raster> opened = new ArrayList<>();
  private final List<Arguments> checked = new ArrayList<>();

  /** What each process was admitted with. */
  private final IdentityHashMap<ExecuteRequest, HeapEstimate> estimates = new IdentityHashMap<>();

  private long vectorBytes;

  JobRunner(ExecuteRequest request, RequestContext context, Job job, boolean makesLayers) {
    this.request = request;
    this.context = context;
    this.job = job;
    this.makesLayers = makesLayers;
    published = new PendingLayers(context.host().layers(), job.claim()::add, job.claim()::replace);
    job.stage(published);
  }

  @Override
  public void run() throws IOException {
    try (AtomicFiles files = new AtomicFiles()) {
      // 1. Fetch and open the inputs, which tells how much heap the job needs.
      if (request.form().lineage()) {
        LineageInput.keepUploads(request, job.outputs());
      }
      prepare(request);

      // 2. Wait until that much is free.
      job.awaitAdmission(
          estimates.values().stream().reduce(HeapEstimate.of(vectorBytes), HeapEstimate::plus));

      // 3. Run the processes, the innermost first.
      Progress progress = job::report;
      List<PlannedOutput> outputs = request.form().outputs();
      Map<String, Object> results =
          execute(request, outputs, progress.part(0, PROGRESS_BEFORE_WRITING));

      // 4. Write the outputs: all of them, or none.
      OutputFiles.writeEach(
          outputs,
          output -> Objects.requireNonNull(results.get(output.name())),
          (output, data) -> {
            Progress writing = progress.part(PROGRESS_BEFORE_WRITING, 1);
            Progress part = equalPart(writing, outputs.indexOf(output), outputs.size());
            files.add(
                job.outputs().resolve(output.file()),
                file ->
                    JobOutputWriter.write(
                        data,
                        output.format(),
                        Style.coloursOf(request.process().name()),
                        file,
                        part));
          });
      if (makesLayers) {
        JobLayers.write(request.process().name(), results, job.outputs(), progress.part(1, 1));
      }
      files.commit();
    } finally {
      checked.forEach(Arguments::release);
      opened.forEach(Raster::close);
    }
  }

  /** Fetches the inputs of a process and of those chained into it, and estimates their heap. */
  private void prepare(ExecuteRequest step) throws IOException {
    Map<String, List<Object>> atHand = new HashMap<>();
    for (InputValue value : step.inputs()) {
      if (value.source() instanceof ValueSource.Chained chained) {
        prepare(chained.request());
        continue;
      }
      Object data = open(value);
      prepared.put(value, data);
      long size =
          data instanceof Path file && !InputFiles.isRaster(value.input(), file)
              ? unpackedSize(value.input(), file)
              : 0;
      vectorBytes += size * HEAP_BYTES_PER_FILE_BYTE;
      if (!(data instanceof Path) || (value.input().takesBox() && size <= MAX_EARLY_AREA_BYTES)) {
        atHand.computeIfAbsent(value.input().name(), name -> new ArrayList<>()).add(load(value));
      }
    }
    RunHeap heap =
        RunHeap.of(
            step.process(),
            Arguments.checkGiven(step.process(), atHand),
            names(step.form().outputs()));
    heap.checkCouldFit();
    estimates.put(step, heap.estimate());
  }

  /** Returns the size of a file, or of all that it holds if it is a zip. */
  private static long unpackedSize(Input<?> input, Path file) throws IOException {
    if (!FileSignatures.extensionOf(file).orElse("").equals("zip")) {
      return Files.size(file);
    }
    try (ZipArchive archive = ZipArchive.open(file)) {
      long size = 0;
      for (Path entry : archive.files()) {
        size += Files.size(entry);
      }
      return size;
    } catch (SarsegException e) {
      throw asBadInput(input, e);
    }
  }

  /** Asks for what was not known at admission: the size of a picture, or of a chained result. */
  private void takeFurtherHeap(ExecuteRequest step, RunHeap heap, Progress progress) {
    heap.checkFits(progress);
    long admitted = Objects.requireNonNull(estimates.get(step)).bytes(Workers.count());
    Workers.allowance().take(Math.max(0, heap.estimate().bytes(Workers.count()) - admitted));
  }

  private static Set<String> names(List<PlannedOutput> outputs) {
    return outputs.stream().map(PlannedOutput::name).collect(Collectors.toSet());
  }

  /**
   * Returns a literal's text, or a raster that is read by window. A file that must be decoded whole
   * is returned as its path, for {@link #load} to read once the job is admitted.
   */
  private Object open(InputValue value) throws IOException {
    if (value.source() instanceof ValueSource.Literal literal) {
      return literal.text();
    }
    Input<?> input = value.input();
    try {
      if (value.source() instanceof ValueSource.Layer layer) {
        return closeLater(layer.request().open(context.host().layers()::open));
      }
      Path file = fileOf(value);
      if (InputFiles.isRaster(input, file) && isReadByWindow(file)) {
        return closeLater(named((Raster) InputFiles.open(input, file, links(value, file)), value));
      }
      if (input.isData()) {
        return file;
      }
      if (Files.size(file) > MeteredStream.MAX_MARKUP_MEGABYTES << 20) {
        throw new SarsegException(input.name() + " is too long. Give " + input.expectation() + ".");
      }
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (SarsegException e) {
      throw asBadInput(input, e);
    }
  }

  private static boolean isReadByWindow(Path file) throws IOException {
    if (Files.isDirectory(file) || RasterFiles.isDocument(file)) {
      return true;
    }
    String extension = FileSignatures.extensionOf(file).orElse("");
    return extension.equals("tif") || extension.equals("zip");
  }

  private LinkResolver links(InputValue value, Path file) {
    AllowedLinks links =
        new AllowedLinks(
            value.input().name(),
            context.host().references(),
            context.quota(),
            context::newFile,
            job::checkNotCancelled);
    if (value.source() instanceof ValueSource.Remote remote) {
      links.noteOrigin(file, remote.download().url());
    } else if (!(value.source() instanceof ValueSource.LocalFile)) {
      links.noteUpload(file);
    }
    return links;
  }

  private Path fileOf(InputValue value) throws IOException {
    if (value.source() instanceof ValueSource.LocalFile local) {
      return local.file();
    }
    Path file =
        value.source() instanceof ValueSource.Upload upload ? upload.file() : context.newFile();
    if (value.source() instanceof ValueSource.Remote remote) {
      remote
          .download()
          .saveTo(file, context.host().references(), context.quota(), job::checkNotCancelled);
    }
    // Readers quote a file's name in their errors, so name it after the input.
    Path folder = Files.createDirectory(context.newFile());
    return Files.move(file, folder.resolve(value.input().name()));
  }

  private Map<String, Object> execute(
      ExecuteRequest step, List<PlannedOutput> outputs, Progress progress) throws IOException {
    long chains =
        step.inputs().stream()
            .filter(value -> value.source() instanceof ValueSource.Chained)
            .count();
    int chainsDone = 0;
    Map<String, List<Object>> values = new HashMap<>();
    for (InputValue value : step.inputs()) {
      Object data =
          value.source() instanceof ValueSource.Chained chained
              ? runChained(
                  chained.request(),
                  equalPart(progress.part(0, PROGRESS_AFTER_CHAINED), chainsDone++, chains))
              : load(value);
      values.computeIfAbsent(value.input().name(), name -> new ArrayList<>()).add(data);
    }
    Set<String> wanted = names(outputs);
    Progress own = progress.part(chains == 0 ? 0 : PROGRESS_AFTER_CHAINED, 1);
    Arguments arguments = Arguments.check(step.process(), values);
    checked.add(arguments);
    takeFurtherHeap(step, RunHeap.of(step.process(), arguments, wanted), own.part(0, 0));
    return step.process().run(arguments, new Execution(wanted, own, published));
  }

  private Object load(InputValue value) {
    Object data = Objects.requireNonNull(prepared.get(value));
    try {
      if (!(data instanceof Path file)) {
        return data;
      }
      Object decoded = InputFiles.open(value.input(), file, links(value, file));
      return decoded instanceof Raster raster ? closeLater(named(raster, value)) : decoded;
    } catch (SarsegException e) {
      throw asBadInput(value.input(), e);
    }
  }

  /** Runs a chained process, and returns its first output as an input for the outer one. */
  private Object runChained(ExecuteRequest step, Progress progress) throws IOException {
    PlannedOutput output = step.form().outputs().get(0);
    Map<String, Object> results =
        execute(step, List.of(output), progress.part(0, PROGRESS_BEFORE_WRITING));
    Object data = Objects.requireNonNull(results.get(output.name()));
    if (!(data instanceof Raster)) {
      return data;
    }
    // Store the raster: it may be computed on each read, and will be read several times.
    Path file = Files.createDirectory(context.newFile()).resolve(output.file());
    JobOutputWriter.write(
        data,
        ComplexDataFormat.GEOTIFF,
        ClassColours.PLAIN,
        file,
        progress.part(PROGRESS_BEFORE_WRITING, 1));
    return closeLater(RasterFiles.open(file));
  }

  private static Raster named(Raster raster, InputValue value) {
    return value.source() instanceof ValueSource.Upload upload && !upload.fileName().isEmpty()
        ? new NamedUpload(raster, value.input().name(), upload.fileName())
        : raster;
  }

  private Raster closeLater(Raster raster) {
    opened.add(raster);
    return raster;
  }

  private static Progress equalPart(Progress whole, int index, long count) {
    return whole.part(index / (double) count, (index + 1) / (double) count);
  }

  private static SarsegException asBadInput(Input<?> input, SarsegException failure) {
    return FullDisk.caused(failure) || FullDisk.blamesTemporaryFolder(failure)
        ? failure
        : SarsegException.badInput(input.name(), String.valueOf(failure.getMessage()));
  }
}
