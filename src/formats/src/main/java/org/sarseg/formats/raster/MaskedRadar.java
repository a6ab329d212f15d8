package org.sarseg.formats.raster;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.Window;
import org.sarseg.core.shared.patches.PatchGrid;
import org.sarseg.formats.raster.delivery.MaskCoding;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.Raster;

/**
 * Radar with no data wherever its producer's mask marks layover, shadow or fill. The values are
 * replaced, since GeoServer would drop a band with the role of a mask.
 */
final class MaskedRadar implements Raster {
  // The patches in which a mask of unstated coding is surveyed.
  private static final int PATCH_SIDE = 128;
  private static final int PATCHES_PER_SIDE = 8;

  private final Raster radar;
  private final Raster mask;
  private final MaskCoding coding;
  private final List<Band> bands;
  private @Nullable IntPredicate valid;

  MaskedRadar(Raster radar, Raster mask, MaskCoding coding) {
    this.radar = radar;
    this.mask = mask;
    this.coding = coding;
    bands = radar.bands().stream().map(MaskedRadar::withFill).toList();
  }

  /** Integers have no NaN, and their usual fill is 0. */
  private static Band withFill(Band band) {
    boolean needsFill = band.type().isInteger() && band.role() != Band.Role.MASK;
    return needsFill && band.noData().isEmpty() ? band.withNoData(0) : band;
  }

  private synchronized IntPredicate valid() {
    if (valid == null) {
      int[] codes = coding.valid().stream().mapToInt(Integer::intValue).toArray();
      valid = codes.length > 0 ? code -> isAmong(code, codes) : inferValid();
    }
    return valid;
  }

  private static boolean isAmong(int code, int[] codes) {
    for (int one : codes) {
      if (one == code) {
        return true;
      }
    }
    return false;
  }

  /**
   * Good pixels are 0, 1 or 255 in every coding in use, but each of those is bad in another. Most
   * of a scene is neither layover nor shadow, so the commonest under its radar is the good one.
   */
  private IntPredicate inferValid() {
    Map<Integer, Integer> counts = new TreeMap<>(Map.of(0, 0, 1, 0, 255, 0));
    float noData = (float) bands.get(0).noData().orElse(Double.NaN);
    for (Window patch : PatchGrid.spread(bounds(), PATCH_SIDE, PATCHES_PER_SIDE)) {
      float[] values = radar.read(0, patch);
      int[] codes = mask.readIntegers(0, patch);
      for (int i = 0; i < codes.length; i++) {
        if (MosaicRaster.isMeasured(values[i]) && values[i] != noData) {
          counts.computeIfPresent(codes[i], (code, count) -> count + 1);
        }
      }
    }
    Map.Entry<Integer, Integer> commonest =
        counts.entrySet().stream().max(Comparator.comparing(Map.Entry::getValue)).orElseThrow();
    int good = commonest.getKey();
    if (commonest.getValue() == 0) {
      return code -> true;
    }
    // JAXA's mosaics have 255 for land, and 50 for water, which is as good.
    return good == 255 ? code -> code == 255 || code == 50 : code -> code == good;
  }

  @Override
  public float[] read(int band, Window window) {
    float[] values = radar.read(band, window);
    Band declared = bands.get(band);
    float fill = declared.type().isInteger() ? (float) declared.noData().orElse(0) : Float.NaN;
    IntPredicate isValid = valid();
    int[] codes = mask.readIntegers(0, window);
    for (int i = 0; i < values.length; i++) {
      values[i] = isValid.test(codes[i]) ? values[i] : fill;
    }
    return values;
  }

  @Override
  public int width() {
    return radar.width();
  }

  @Override
  public int height() {
    return radar.height();
  }

  @Override
  public List<Band> bands() {
    return bands;
  }

  @Override
  public Georeference georeference() {
    return radar.georeference();
  }

  @Override
  public Window block() {
    return radar.block();
  }

  @Override
  public void close() {
    radar.close();
    mask.close();
  }
}
