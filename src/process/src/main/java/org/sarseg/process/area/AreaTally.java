package org.sarseg.process.area;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.shared.regions.LabelOverlay;
import org.sarseg.geo.Areas;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.Hectares;

/**
 * How much of one area each class covers.
 *
 * @param covers by class number, for those that have pixels; 0 is no data, and is always there
 */
public record AreaTally(String name, SortedMap<Integer, Cover> covers) {
  /** What a table calls the whole scene. */
  private static final String SCENE = "scene";

  /**
   * An amount of ground.
   *
   * @param squareMetres on the ellipsoid, or NaN if the scene has no place on Earth
   */
  public record Cover(long pixels, double squareMetres) {
    public double hectares() {
      return Hectares.of(squareMetres);
    }
  }

  /** Counts a whole map as one area. */
  public static AreaTally ofScene(LabelMap labels, Georeference georeference) {
    List<Cover> found = measure(labels, georeference);
    SortedMap<Integer, Cover> covers = new TreeMap<>();
    for (int label = 0; label < found.size(); label++) {
      if (label == 0 || found.get(label).pixels() > 0) {
        covers.put(label, found.get(label));
      }
    }
    return new AreaTally(SCENE, covers);
  }

  /**
   * Completes the count of an area's pixels: what lies off the scene has no data.
   *
   * @param pixelSquareMetres the ground of a typical pixel, or NaN
   */
  static AreaTally of(StudyArea area, SortedMap<Integer, Cover> onScene, double pixelSquareMetres) {
    Cover seen = sum(onScene);
    Cover gaps = onScene.getOrDefault(0, new Cover(0, 0));
    double squareMetres = Math.max(0, area.wholeSquareMetres() - seen.squareMetres());
    double pixels =
        Double.isNaN(pixelSquareMetres)
            ? Math.max(0, area.wholePixels() - seen.pixels())
            : squareMetres / pixelSquareMetres;
    SortedMap<Integer, Cover> covers = new TreeMap<>(onScene);
    covers.put(
        0,
        new Cover(
            gaps.pixels() + Math.round(pixels),
            Double.isNaN(pixelSquareMetres) ? Double.NaN : gaps.squareMetres() + squareMetres));
    return new AreaTally(area.name(), covers);
  }

  /** Returns the ground of each label of a map, from 0. */
  static List<Cover> measure(LabelMap labels, Georeference georeference) {
    long[] pixels = LabelOverlay.countPixels(labels);
    Optional<double[]> areas = Areas.byLabel(labels, georeference);
    return IntStream.range(0, pixels.length)
        .mapToObj(
            label -> new Cover(pixels[label], areas.map(all -> all[label]).orElse(Double.NaN)))
        .toList();
  }

  /** Returns all its ground, with data or without. */
  public Cover total() {
    return sum(covers);
  }

  /** Returns the ground of a class, or for 0 that with no data. */
  public Cover cover(int label) {
    Cover gaps = Objects.requireNonNull(covers.get(0));
    return covers.getOrDefault(
        label, new Cover(0, Double.isNaN(gaps.squareMetres()) ? Double.NaN : 0));
  }

  private static Cover sum(Map<Integer, Cover> covers) {
    return new Cover(
        covers.values().stream().mapToLong(Cover::pixels).sum(),
        covers.values().stream().mapToDouble(Cover::squareMetres).sum());
  }
}
