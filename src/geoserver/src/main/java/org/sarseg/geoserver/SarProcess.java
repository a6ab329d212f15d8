package org.sarseg.geoserver;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.NullProgressListener;
import org.geotools.process.Process;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Regions;
import org.sarseg.geoserver.input.RequestInputs;
import org.sarseg.geoserver.input.UploadedProducts;
import org.sarseg.geoserver.output.RasterCoverage;
import org.sarseg.geoserver.output.RegionFeatures;
import org.sarseg.geoserver.output.SpooledRaster;
import org.sarseg.geoserver.publish.GeoServerPublisher;
import org.sarseg.geoserver.reflection.CurrentWpsRequest;
import org.sarseg.geoserver.reflection.JobProgress;
import org.sarseg.geoserver.reflection.WpsTypes;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.Picture;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.Publisher;

/** Runs one process of the catalogue on GeoTools' values. */
public record SarProcess(ProcessSpec spec) implements Process {
  private static final Logger LOG = Logger.getLogger(SarProcess.class.getName());

  /** The part of the progress that the process takes. Converting its outputs takes the rest. */
  private static final double RUN_PROGRESS_SHARE = 0.9;

  private static final HeapBudget HEAP_BUDGET = new HeapBudget();

  private static final Publisher NOT_THROUGH_WPS =
      Publisher.refusing(
          "Only a WPS request to GeoServer can publish or unpublish, and a style cannot. Send an"
              + " Execute request.");

  @Override
  public Map<String, Object> execute(
      Map<String, Object> inputs, @Nullable ProgressListener listener) {
    try (ListenerProgress reports =
            new ListenerProgress(
                listener == null ? new NullProgressListener() : JobProgress.widened(listener));
        UploadedProducts products = new UploadedProducts()) {
      Optional<CurrentWpsRequest> request = CurrentWpsRequest.of(inputs);
      Map<String, List<Object>> given = RequestInputs.read(spec, inputs, request, products);
      Arguments arguments = Arguments.check(spec, given);
      boolean inStyle = request.isEmpty() && StyleLimits.applyTo(listener);
      if (inStyle) {
        StyleLimits.check(given);
      }
      Progress progress = inStyle ? StyleLimits.timed(reports, StyleLimits.MAX_TIME) : reports;
      // Only a WPS request has passed the rules of wps.xml, and says on purpose what it wants.
      Publisher publisher =
          request.isPresent() ? GeoServerPublisher.of(spec, arguments, progress) : NOT_THROUGH_WPS;
      Execution execution =
          new Execution(
              wantedOutputs(request, inStyle), progress.part(0, RUN_PROGRESS_SHARE), publisher);
      Map<String, Object> outputs =
          HEAP_BUDGET.run(
              spec,
              arguments,
              execution.wanted(),
              progress,
              () -> {
                try {
                  return toGeoTools(
                      spec.run(arguments, execution),
                      request,
                      progress.part(RUN_PROGRESS_SHARE, 1));
                } finally {
                  arguments.release();
                }
              });
      // This throws if the time limit has passed. Otherwise GeoServer would report such a run as a
      // success with no outputs.
      progress.report("Done", 1);
      return outputs;
    } catch (SarsegException e) {
      throw failure(e, inputs.keySet());
    } catch (OutOfMemoryError e) {
      throw failure(
          new SarsegException(
              "GeoServer ran out of memory. Clip the scene, raise minPixels, or raise its -Xmx."),
          inputs.keySet());
    }
  }

  /**
   * Returns the outputs that the request names, or else the usual ones. A style draws only the
   * first. A Java caller has no way to name any, and gets all but the map.
   */
  private Set<String> wantedOutputs(Optional<CurrentWpsRequest> request, boolean inStyle) {
    if (request.isEmpty()) {
      return names(
          inStyle
              ? spec.outputs().subList(0, 1)
              : spec.outputs().stream()
                  .filter(output -> output.kind() != Output.Kind.MAP)
                  .toList());
    }
    List<String> named = request.get().outputs();
    return named.isEmpty() ? names(spec.usualOutputs()) : Set.copyOf(named);
  }

  private static Set<String> names(List<Output> outputs) {
    return outputs.stream().map(Output::name).collect(Collectors.toSet());
  }

  /**
   * Converts the results, and does now whatever could fail. If an output fails later, while
   * GeoServer encodes it, the client gets an empty response.
   */
  private Map<String, Object> toGeoTools(
      Map<String, Object> results, Optional<CurrentWpsRequest> request, Progress progress) {
    Map<String, Object> outputs = new LinkedHashMap<>();
    double share = 1.0 / results.size();
    results.forEach(
        (name, value) -> {
          Progress part = progress.part(outputs.size() * share, (outputs.size() + 1) * share);
          outputs.put(
              name,
              switch (spec.output(name).kind()) {
                case RASTER -> RasterCoverage.of(name, SpooledRaster.of((Raster) value, part));
                case REGIONS -> RegionFeatures.of(name, (Regions) value, part);
                case JSON -> WpsTypes.text((String) value, WpsTypes.JSON, "json");
                case TABLE -> WpsTypes.text((String) value, WpsTypes.CSV, "csv");
                case MAP -> draw(name, (Picture) value, request.flatMap(one -> one.mimeType(name)));
              });
        });
    return outputs;
  }

  private static Object draw(String name, Picture picture, Optional<String> mimeType) {
    String asked = mimeType.orElse(Picture.Format.PNG.mimeType());
    Picture.Format format =
        Picture.Format.forMimeType(asked)
            .orElseThrow(
                () ->
                    SarsegException.badInput(
                        name,
                        name
                            + " cannot be given as "
                            + asked
                            + ". Ask for image/png or application/pdf."));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      picture.write(format, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return WpsTypes.bytes(bytes.toByteArray(), format.mimeType(), format.extension());
  }

  /** Returns the error as a WPS exception, with its code and the input that it concerns. */
  private RuntimeException failure(SarsegException cause, Set<String> sent) {
    if (cause.getCause() != null) {
      // The client gets only the message, so the cause goes into the administrator's log.
      LOG.log(Level.WARNING, spec.id() + " failed", Secrets.redact(cause));
    }
    Optional<String> input = cause.input();
    boolean missing =
        spec.inputs().stream()
            .filter(one -> one.occurs() == Input.Occurs.REQUIRED && !sent.contains(one.name()))
            .anyMatch(one -> input.equals(Optional.of(one.name())));
    String code =
        missing
            ? "MissingParameterValue"
            : input.isPresent() ? "InvalidParameterValue" : "NoApplicableCode";
    // GeoServer escapes XML's special characters twice, and a message may quote the user's text.
    String message = Objects.toString(cause.getMessage()).replaceAll("[<>&'\"]", "?");
    return WpsTypes.failure(message, code, input.orElse(null));
  }
}
