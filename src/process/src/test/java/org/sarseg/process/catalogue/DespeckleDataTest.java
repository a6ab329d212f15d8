package org.sarseg.process.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.measure.Measurement;
import org.sarseg.testing.Folders;

class DespeckleDataTest {
  @ParameterizedTest
  @CsvSource({"real/water/kompsat5-wtr00001, 2", "real/products/s1-iw-slc-vv-cint16, 1"})
  void keepsTheMeanOfEverySquareOf256Pixels(String name, int powerToIntensity) {
    try (Raster input = RasterFiles.open(Folders.data(name + ".tif"))) {
      Scene scene = Measurement.of(input).scene();
      float[] filtered =
          ReferenceScenes.output(
              "despeckle", name, Map.of(), "image", image -> image.read(0, image.bounds()));
      for (Window square : Window.of(scene.width() & -256, scene.height() & -256).tiles(256, 256)) {
        assertThat(sum(scene.bounds().crop(filtered, square), powerToIntensity))
            .isCloseTo(sum(scene.read(square)[0], 1), withinPercentage(2));
      }
    }
  }

  private static double sum(float[] values, int power) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> Math.pow(values[i], power))
        .filter(Double::isFinite)
        .sum();
  }
}
