package org.sarseg.formats.raster.vrt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.formats.raster.link.LinkResolver;
import org.sarseg.formats.raster.vrt.VrtDocument.VrtBand;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SizeLimits;

/**
 * Opens GDAL's virtual rasters.
 *
 * <p>Only the first source of each band is opened at once. The others wait until they are read, so
 * a window of a VRT of thousands of tiles costs no more than the tiles under it.
 */
public final class VrtReader {
  /** As far as GDAL looks for the root element. */
  private static final int SNIFFED_BYTES = 1024;

  private VrtReader() {}

  /** Tells whether a file begins as a VRT does. */
  public static boolean recognises(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.UTF_8);
      return start.replace("\uFEFF", "").strip().startsWith("<") && start.contains("<VRTDataset");
    } catch (IOException e) {
      throw new SarsegException("Cannot read " + file + ". Check its rights and its drive.", e);
    }
  }

  /**
   * Opens a VRT.
   *
   * @param opener opens a source that is no VRT
   * @throws SarsegException if it is damaged, beyond the limits, or uses what is not read
   */
  public static Raster open(Path file, LinkResolver links, Function<Path, Raster> opener) {
    return open(file, links, opener, true);
  }

  /** Opens a VRT of which only a window will be read, such as a DEM of the world. */
  public static Raster openOfAnySize(Path file, LinkResolver links, Function<Path, Raster> opener) {
    return open(file, links, opener, false);
  }

  private static Raster open(
      Path file, LinkResolver links, Function<Path, Raster> opener, boolean limitsPixels) {
    VrtSources sources = new VrtSources(links, opener);
    try {
      VrtDocument document = sources.document(file);
      Window bounds = document.bounds();
      Window limited = limitsPixels ? bounds : Window.of(1, 1);
      SizeLimits.check(limited.width(), limited.height(), document.bands().size());
      List<Band> bands = new ArrayList<>();
      Window block = Window.of(1, 1);
      for (VrtBand band : document.bands()) {
        Optional<VrtSource> first =
            band.sources().stream()
                .filter(source -> source.reach().intersect(bounds).pixels() > 0)
                .findFirst();
        if (first.isPresent()) {
          // One pixel shows a cycle, a bomb or a source in another format before any work starts.
          Window reach = first.get().reach();
          VrtRaster.nested(document, sources)
              .read(bands.size(), new Window(reach.x(), reach.y(), 1, 1));
          block = bands.isEmpty() ? sources.with(first.get().link(), Raster::block) : block;
        }
        bands.add(first.map(one -> named(band.declared(), one, sources)).orElse(band.declared()));
      }
      return new VrtRaster(document, sources, List.copyOf(bands), block, true);
    } catch (RuntimeException e) {
      sources.close();
      throw e;
    }
  }

  /** Returns the paths and URLs of a VRT's own sources, as it spells them. */
  public static List<String> sourceLinks(Path file) {
    return VrtParser.parse(file).bands().stream()
        .flatMap(band -> band.sources().stream())
        .map(source -> source.link().text())
        .distinct()
        .toList();
  }

  /** gdalbuildvrt drops the bands' names, which tell VV from VH and from an angle. */
  private static Band named(Band band, VrtSource source, VrtSources sources) {
    if (!band.description().isEmpty()
        || source.isMask()
        || source.scale() != 1
        || source.offset() != 0) {
      return band;
    }
    Band own =
        sources.with(
            source.link(), raster -> raster.bands().get(SourcePainter.indexOf(source, raster)));
    return band.withText(own.description(), band.unit().isEmpty() ? own.unit() : band.unit());
  }
}
