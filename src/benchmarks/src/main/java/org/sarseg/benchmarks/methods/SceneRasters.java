package org.sarseg.benchmarks.methods;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;

/** Makes a simulated scene the input of a process. */
final class SceneRasters {
  private SceneRasters() {}

  /** Returns complex samples if the scene has them, and else VV, or VV and VH. */
  static Raster of(Scene scene) {
    Window all = scene.bounds();
    Optional<float[][]> complex = scene.readComplex(all);
    float[][] values = complex.orElseGet(() -> scene.read(all));
    Band plain = Band.of(SampleType.FLOAT32);
    List<Band> bands =
        complex.isPresent()
            ? List.of(plain.withRole(Band.Role.REAL), plain.withRole(Band.Role.IMAGINARY))
            : Stream.of("VV", "VH")
                .limit(values.length)
                .map(name -> plain.withText(name, ""))
                .toList();
    return new ComputedRaster(
        all.width(),
        all.height(),
        bands,
        Georeference.NONE,
        (band, window) -> all.crop(values[band], window));
  }
}
