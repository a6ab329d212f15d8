package org.sarseg.geoserver;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.geotools.api.coverage.grid.GridCoverageReader;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.process.RenderingProcess;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geoserver.input.LayerPixels;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.report.Report;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.ProcessSpec;

/**
 * sar:Water, which in a style maps the layer and not the picture that GeoServer has made of it. A
 * picture may show the scene as a few pixels, or a few pixels as a whole screen, or only water, and
 * none of these tells water from land.
 *
 * <p>So the whole layer is mapped, thinned if {@link StyleLimits} demand it. A view that shows more
 * detail than that is mapped again, with the threshold that the whole gave.
 */
public final class WaterTransformation implements RenderingProcess {
  private static final String COVERAGE = Measurement.COVERAGE.name();
  private static final String LABELS = SegmentationProcess.LABELS.name();

  /**
   * A view is widened by this many pixels, to a multiple of it. That is beyond the reach of the
   * averaging, and most sizes of cell divide it, so neighbouring tiles agree.
   */
  private static final int MARGIN = 120;

  /** Each is run-length labels of at most the limit's pixels. */
  private static final int MAX_CACHED_MAPS = 16;

  private static final int DIGEST_TILE_SIDE = 512;

  /** Keyed by the pixels themselves, so a replaced or restricted layer never gets another's map. */
  private static final Map<String, WholeMap> CACHE =
      Collections.synchronizedMap(
          new LinkedHashMap<>(MAX_CACHED_MAPS, 1, true) {
            private static final long serialVersionUID = 1;

            @Override
            protected boolean removeEldestEntry(Map.Entry<String, WholeMap> eldest) {
              return size() > MAX_CACHED_MAPS;
            }
          });

  /**
   * The map of a whole layer.
   *
   * @param findings the inputs that make a part of the layer be read and judged as the whole was
   */
  private record WholeMap(Raster labels, Map<String, Object> findings) {}

  private final ProcessSpec spec;

  /**
   * The renderer shows the layer's reader just before it runs the process, on the same thread. One
   * style, and so this object, may be drawing many maps at once.
   */
  @SuppressWarnings("ThreadLocalUsage") // Static, it could pass one style's layer to another.
  private final ThreadLocal<LayerPixels> layerBeingDrawn = new ThreadLocal<>();

  public WaterTransformation(ProcessSpec spec) {
    this.spec = spec;
  }

  @Override
  public Query invertQuery(Map<String, Object> inputs, Query query, GridGeometry grid) {
    return query;
  }

  @Override
  public GridGeometry invertGridGeometry(
      Map<String, Object> inputs, Query query, GridGeometry grid) {
    return grid;
  }

  @Override
  public GeneralParameterValue @Nullable [] customizeReadParams(
      Map<String, Object> inputs,
      GridCoverageReader reader,
      GeneralParameterValue @Nullable [] parameters) {
    layerBeingDrawn.remove();
    if (reader instanceof GridCoverage2DReader layer && !inputs.containsKey(COVERAGE)) {
      layerBeingDrawn.set(
          new LayerPixels(layer, parameters == null ? List.of() : List.of(parameters)));
    }
    return parameters;
  }

  @Override
  public Map<String, Object> execute(
      Map<String, Object> inputs, @Nullable ProgressListener listener) {
    try (LayerPixels layer = layerBeingDrawn.get()) {
      layerBeingDrawn.remove();
      if (layer == null || !(inputs.get(COVERAGE) instanceof GridCoverage2D view)) {
        return new SarProcess(spec).execute(inputs, listener);
      }
      Map<String, Object> others = new TreeMap<>(inputs);
      others.remove(COVERAGE);
      int step = 1;
      while (isTooLarge(layer.bounds(), step)) {
        step *= 2;
      }
      int wholeStep = step;
      ProcessSpec.Body body =
          (arguments, execution) -> {
            WholeMap whole = mapWhole(arguments, others, execution);
            Optional<Raster> detail =
                readView(layer, view, wholeStep)
                    .flatMap(part -> mapPart(part, whole, others, execution));
            return Map.of(LABELS, detail.orElse(whole.labels()));
          };
      Map<String, Object> ofLayer = new HashMap<>(others);
      ofLayer.put(COVERAGE, layer.read(layer.bounds(), wholeStep));
      return new SarProcess(spec.withBody(body)).execute(ofLayer, listener);
    }
  }

  private WholeMap mapWhole(Arguments arguments, Map<String, Object> others, Execution execution) {
    String key = digest(arguments.get(Measurement.COVERAGE), others);
    WholeMap whole = CACHE.get(key);
    if (whole == null) {
      Map<String, Object> results =
          spec.run(
              arguments,
              new Execution(
                  Set.of(LABELS, Report.OUTPUT.name()),
                  execution.progress(),
                  execution.publisher()));
      whole =
          new WholeMap(
              (Raster) Objects.requireNonNull(results.get(LABELS)),
              findings((String) Objects.requireNonNull(results.get(Report.OUTPUT.name()))));
      CACHE.put(key, whole);
    }
    return whole;
  }

  /** Gives nothing for a part that cannot be mapped alone, such as one with no data. */
  private Optional<Raster> mapPart(
      Raster part, WholeMap whole, Map<String, Object> others, Execution execution) {
    Map<String, Object> inputs = new HashMap<>(others);
    inputs.putAll(whole.findings());
    inputs.put(COVERAGE, part);
    Arguments arguments = Arguments.check(spec, inputs);
    try {
      return Optional.ofNullable((Raster) spec.run(arguments, execution).get(LABELS));
    } catch (SarsegException refused) {
      return Optional.empty();
    } finally {
      arguments.release();
    }
  }

  /** Returns the layer around a view, if that can be read in more detail than the whole was. */
  private static Optional<Raster> readView(LayerPixels layer, GridCoverage2D view, int wholeStep) {
    if (wholeStep == 1) {
      return Optional.empty();
    }
    Window seen = layer.under(view);
    int step =
        Integer.highestOneBit(Math.max(1, seen.width() / view.getRenderedImage().getWidth()));
    for (; step < wholeStep; step *= 2) {
      Window part = widened(seen, MARGIN * step).intersect(layer.bounds());
      if (part.pixels() > 0 && !isTooLarge(part, step)) {
        return Optional.of(layer.read(part, step));
      }
    }
    return Optional.empty();
  }

  private static Window widened(Window seen, int margin) {
    int left = (Math.floorDiv(seen.x(), margin) - 1) * margin;
    int top = (Math.floorDiv(seen.y(), margin) - 1) * margin;
    int right = (Math.floorDiv(seen.right(), margin) + 2) * margin;
    int bottom = (Math.floorDiv(seen.bottom(), margin) + 2) * margin;
    return new Window(left, top, right - left, bottom - top);
  }

  private static boolean isTooLarge(Window part, int step) {
    return Math.ceil(part.width() / (double) step) * Math.ceil(part.height() / (double) step)
        > StyleLimits.maxPixels();
  }

  private static Map<String, Object> findings(String report) {
    JsonObject all = JsonParser.parseString(report).getAsJsonObject();
    JsonObject used = all.getAsJsonObject("parameters");
    return Map.of(
        "threshold",
        all.getAsJsonObject("water").get("threshold_db").getAsDouble(),
        "units",
        used.get("units").getAsString(),
        "band",
        used.getAsJsonArray("band").asList().stream().map(band -> band.getAsInt()).toList());
  }

  private static String digest(Raster raster, Map<String, Object> others) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    String facts = "" + raster.bounds() + raster.bands() + raster.georeference() + others;
    digest.update(facts.getBytes(StandardCharsets.UTF_8));
    for (Window tile : raster.bounds().tiles(DIGEST_TILE_SIDE, DIGEST_TILE_SIDE)) {
      for (int band = 0; band < raster.bands().size(); band++) {
        ByteBuffer bytes = ByteBuffer.allocate(tile.size() * Float.BYTES);
        bytes.asFloatBuffer().put(raster.read(band, tile));
        digest.update(bytes);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
