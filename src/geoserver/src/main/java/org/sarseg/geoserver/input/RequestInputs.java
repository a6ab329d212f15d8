package org.sarseg.geoserver.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.geoserver.reflection.CurrentWpsRequest;
import org.sarseg.geoserver.reflection.WpsTypes;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

/** Collects a request's inputs in the form that {@code Arguments} checks. */
public final class RequestInputs {
  private RequestInputs() {}

  /**
   * Returns each input's values. Coverages become rasters, and features regions. Literals are given
   * as the client typed them, if the request is known, so that both hosts refuse the same mistakes.
   */
  public static Map<String, List<Object>> read(
      ProcessSpec spec,
      Map<String, Object> inputs,
      Optional<CurrentWpsRequest> request,
      UploadedProducts products) {
    Map<String, List<Object>> given = new LinkedHashMap<>();
    // GeoServer would fail on a box as text, since it expects features.
    for (Input<?> input : spec.inputs().stream().filter(Input::takesBox).toList()) {
      List<Optional<String>> typed =
          request.map(sent -> sent.occurrences(input.name())).orElse(List.of());
      if (!typed.isEmpty() && typed.stream().allMatch(Optional::isPresent)) {
        given.put(input.name(), typed.stream().<Object>map(Optional::orElseThrow).toList());
        CurrentWpsRequest.withhold(inputs, input.name());
      }
    }
    if (request.isPresent()) {
      spec.inputs().stream()
          .filter(input -> input.kind() == Input.Kind.RASTER)
          .forEach(input -> prepareForZip(inputs, input.name()));
      spec.inputs().stream()
          .filter(Input::takesRaster)
          .forEach(input -> StagedInput.substitute(inputs, input.name()));
    }
    for (String name : inputs.keySet()) {
      Input<?> input = spec.input(name);
      Object decoded = decode(spec, inputs, name);
      List<?> values =
          decoded instanceof Collection<?> several && !input.isData()
              ? new ArrayList<>(several)
              : Collections.singletonList(decoded);
      List<Optional<String>> typed =
          request
              .map(sent -> sent.occurrences(name))
              .orElse(Collections.nCopies(values.size(), Optional.empty()));
      List<Object> all = new ArrayList<>();
      for (int i = 0; i < typed.size(); i++) {
        Object value = values.get(Math.min(i, values.size() - 1));
        all.add(typed.get(i).isPresent() ? typed.get(i).get() : adapt(input, value, products));
      }
      given.put(name, all);
    }
    return given;
  }

  private static void prepareForZip(Map<String, Object> inputs, String name) {
    if (CurrentWpsRequest.refersToZip(inputs, name)) {
      throw SarsegException.badInput(
          name,
          name
              + " refers to a zip, which GeoServer cannot fetch. Upload the product in the request,"
              + " or use sarseg serve.");
    }
    CurrentWpsRequest.keepZipWhole(inputs, name);
  }

  private static Object adapt(Input<?> input, @Nullable Object value, UploadedProducts products) {
    if (value == null) {
      throw SarsegException.badInput(
          input.name(), input.name() + " could not be read. Give " + input.expectation() + ".");
    }
    if (value instanceof StagedInput staged) {
      return adapt(input, staged.open(input.name(), products), products);
    }
    if (value instanceof GridCoverage2D coverage) {
      return CoverageRaster.of(input.name(), coverage);
    }
    if (value instanceof SimpleFeatureCollection features) {
      return input.kind() == Input.Kind.FEATURES
          ? FeatureRegions.features(features)
          : FeatureRegions.of(input.name(), features);
    }
    return WpsTypes.undecoded(value)
        .<Object>map(zip -> products.open(input.name(), zip))
        .orElse(value);
  }

  /**
   * Reads an input, and replaces the misleading errors that GeoServer has for bad rasters. It
   * decodes all inputs when the first is read, so a failure may concern another one.
   */
  private static @Nullable Object decode(
      ProcessSpec spec, Map<String, Object> inputs, String name) {
    try {
      return inputs.get(name);
    } catch (RuntimeException e) {
      String message = Objects.toString(e.getMessage());
      Optional<String> culprit = CurrentWpsRequest.firstUndecoded(inputs);
      List<String> rasters =
          spec.inputs().stream()
              .filter(Input::takesRaster)
              .map(Input::name)
              .filter(inputs.keySet()::contains)
              .filter(raster -> culprit.map(raster::equals).orElse(true))
              .toList();
      if (!rasters.isEmpty() && message.contains("GeoTIFF GT2 format")) {
        throw UnreadableUpload.refusal(
            rasters.get(0), CurrentWpsRequest.startOfUpload(inputs, rasters.get(0)));
      }
      for (String raster : rasters) {
        if (message.endsWith("input " + raster) && e.getCause() instanceof NullPointerException) {
          throw SarsegException.badInput(
              raster,
              "GeoServer cannot decode the samples of "
                  + raster
                  + ". If they are complex, send their intensity: gdal_translate -ot Float32"
                  + " DERIVED_SUBDATASET:INTENSITY:in.tif out.tif");
        }
      }
      throw e;
    }
  }
}
