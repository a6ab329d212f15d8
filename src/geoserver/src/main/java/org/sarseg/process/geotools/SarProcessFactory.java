package org.sarseg.process.geotools;

import java.awt.RenderingHints;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.sarseg.geo.raster.SizeLimits;
import org.sarseg.geoserver.SarProcess;
import org.sarseg.geoserver.WaterTransformation;
import org.sarseg.geoserver.input.CoverageOrFeatures;
import org.sarseg.geoserver.input.UnitsChoice;
import org.sarseg.geoserver.publish.UnpublishProcess;
import org.sarseg.geoserver.reflection.Reflected;
import org.sarseg.geoserver.reflection.WpsTypes;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.Picture;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.WpsAbstracts;

/**
 * Offers the catalogue's processes to GeoTools, where GeoServer finds them as a service.
 *
 * <p>GeoServer keys an administrator's rules in wps.xml by the name of this class, so it must never
 * change.
 */
public final class SarProcessFactory implements ProcessFactory {
  private static final String PROCESS_VERSION = "1.0.0";
  private static final boolean IN_GEOSERVER = Reflected.isInGeoServer();

  /** Outside sar:, whose processes forms list and expect to take a raster. */
  private static final Name UNPUBLISH = new NameImpl("sarseg", UnpublishProcess.SPEC.name());

  @Override
  public InternationalString getTitle() {
    return text("SAR segmentation");
  }

  @Override
  public Set<Name> getNames() {
    Set<Name> names = new LinkedHashSet<>();
    Catalogue.processes()
        .forEach(process -> names.add(new NameImpl(ProcessSpec.NAMESPACE, process.name())));
    if (IN_GEOSERVER) {
      names.add(UNPUBLISH);
    }
    return names;
  }

  @Override
  public InternationalString getTitle(Name name) {
    return text(spec(name).title());
  }

  @Override
  public InternationalString getDescription(Name name) {
    return text(isForAPerson() ? spec(name).description() : WpsAbstracts.of(spec(name)));
  }

  @Override
  public Map<String, Parameter<?>> getParameterInfo(Name name) {
    Map<String, Parameter<?>> parameters = new LinkedHashMap<>();
    spec(name).inputs().forEach(input -> parameters.put(input.name(), describe(input)));
    return parameters;
  }

  @Override
  public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> inputs) {
    Map<String, Parameter<?>> results = new LinkedHashMap<>();
    spec(name).outputs().forEach(output -> results.put(output.name(), describe(output)));
    return results;
  }

  @Override
  public Process create(Name name) {
    ProcessSpec spec = spec(name);
    return spec.name().equals("Water") ? new WaterTransformation(spec) : new SarProcess(spec);
  }

  @Override
  public boolean supportsProgress(Name name) {
    return true;
  }

  @Override
  public String getVersion(Name name) {
    return PROCESS_VERSION;
  }

  @Override
  public boolean isAvailable() {
    return true;
  }

  @Override
  public Map<RenderingHints.Key, ?> getImplementationHints() {
    return Map.of();
  }

  /** Tells whether this thread makes a page of GeoServer's, which is then its request builder. */
  private static boolean isForAPerson() {
    return IN_GEOSERVER
        && Reflected.findClass("org.apache.wicket.request.cycle.RequestCycle")
            .flatMap(cycle -> cycle.call("get"))
            .isPresent();
  }

  private static ProcessSpec spec(Name name) {
    if (name.getURI().equals(UNPUBLISH.getURI())) {
      return UnpublishProcess.SPEC;
    }
    String id = name.getNamespaceURI() + ":" + name.getLocalPart();
    return Catalogue.find(id)
        .orElseThrow(() -> new IllegalArgumentException("There is no process " + id + "."));
  }

  private static Parameter<?> describe(Input<?> input) {
    return switch (input.kind()) {
      case RASTER -> describe(input, GridCoverage2D.class);
      case REGIONS, FEATURES -> describe(input, SimpleFeatureCollection.class);
      case RASTER_OR_REGIONS -> describe(input, CoverageOrFeatures.class);
      default ->
          UnitsChoice.fits(input.choices()) && isForAPerson()
              ? describe(input, UnitsChoice.class)
              : describe(input, input.type());
    };
  }

  private static <T> Parameter<T> describe(Input<?> input, Class<T> type) {
    Map<String, Object> metadata = new HashMap<>();
    if (!input.choices().isEmpty()) {
      metadata.put(Parameter.OPTIONS, input.choices());
    }
    input.range().ifPresent(range -> metadata.put(Parameter.MIN, limit(input, range.min())));
    input.range().ifPresent(range -> metadata.put(Parameter.MAX, limit(input, range.max())));
    boolean required = input.occurs() == Input.Occurs.REQUIRED;
    return new Parameter<>(
        input.name(),
        type,
        text(input.title()),
        text(isForAPerson() ? WpsAbstracts.inWords(input) : WpsAbstracts.of(input)),
        required,
        required ? 1 : 0,
        input.occurs() == Input.Occurs.REPEATED ? SizeLimits.MAX_BANDS : 1,
        input.defaultValue().filter(type::isInstance).map(type::cast).orElse(null),
        metadata);
  }

  private static Parameter<?> describe(Output output) {
    Class<?> type =
        switch (output.kind()) {
          case RASTER -> GridCoverage2D.class;
          case REGIONS -> SimpleFeatureCollection.class;
          case JSON, TABLE -> WpsTypes.rawType(String.class);
          case MAP -> WpsTypes.rawType(byte[].class);
        };
    Map<String, Object> metadata =
        switch (output.kind()) {
          case RASTER, REGIONS -> Map.of();
          case JSON -> Map.of("mimeTypes", WpsTypes.JSON);
          case TABLE -> Map.of("mimeTypes", WpsTypes.CSV);
          case MAP ->
              Map.of(
                  "mimeTypes",
                  Stream.of(Picture.Format.values())
                      .map(Picture.Format::mimeType)
                      .collect(Collectors.joining(",")));
        };
    return new Parameter<>(
        output.name(),
        type,
        text(output.title()),
        text(output.description()),
        true,
        1,
        1,
        null,
        metadata);
  }

  /**
   * Returns the end of a range in the type of its input, so that GeoServer prints 2 and not 2.0.
   */
  private static Object limit(Input<?> input, double value) {
    if (input.kind() == Input.Kind.INTEGER) {
      return (int) value;
    }
    return value;
  }

  private static InternationalString text(String text) {
    return new SimpleInternationalString(text);
  }
}
