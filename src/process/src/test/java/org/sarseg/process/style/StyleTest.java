package org.sarseg.process.style;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sarseg.core.LabelMap;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.LabelRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.testing.Folders;

class StyleTest {
  // Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
  private static final double[][][] COLOUR_BLINDNESSES = {
    {
      {0.152286, 1.052583, -0.204868},
      {0.114503, 0.786281, 0.099216},
      {-0.003882, -0.048116, 1.051998}
    },
    {
      {0.367322, 0.860646, -0.227968},
      {0.280085, 0.672501, 0.047413},
      {-0.011820, 0.042940, 0.968881}
    },
    {
      {1.255528, -0.076749, -0.178779},
      {-0.078411, 0.930809, 0.147602},
      {0.004733, 0.691367, 0.303900}
    },
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
  };
  private static final double[][] TO_RELATIVE_XYZ = {
    {0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}
  };

  /** Run with -Dsarseg.update=true to write the files anew. */
  @ParameterizedTest
  @EnumSource
  void theStylesFolderHoldsWhatTheCodeMakes(Style style) throws IOException {
    for (var file : Map.of(".sld", Sld.of(style), ".qml", Qml.of(style)).entrySet()) {
      Path path = Folders.project("styles/" + style.id() + file.getKey());
      if (Boolean.getBoolean("sarseg.update")) {
        Files.writeString(path, file.getValue());
      }
      assertThat(path).as("rewrite it with -Dsarseg.update=true").hasContent(file.getValue());
    }
    assertThat(Folders.project("styles").toFile().list()).hasSize(2 * Style.values().length);
  }

  @ParameterizedTest
  @CsvSource({
    "CLASSES,4,30",
    "CLASSES,8,20",
    "CLASSES,16,16",
    "CLASSES,32,11",
    "WATER,2,50",
    "TARGETS,3,40",
    "FLOOD,3,35",
    "CHANGE,3,40"
  })
  void coloursStayApartForColourBlindViewers(Style style, int classes, double minDeltaE) {
    for (double[][] vision : COLOUR_BLINDNESSES) {
      for (int one = 1; one <= classes; one++) {
        for (int other = 1; other < one; other++) {
          assertThat(
                  MathArrays.distance(
                      lab(style.colour(one), vision), lab(style.colour(other), vision)))
              .as("classes %d and %d", one, other)
              .isGreaterThan(minDeltaE);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CLASSES", "NUMBERED", "TARGETS", "CHANGE", "CONFIDENCE"})
  void onlyWaterIsBlue(Style style) {
    assertThat(isBlue(Style.WATER.colour(1))).isTrue();
    assertThat(
            style.palette().isEmpty()
                ? style.legend()
                : IntStream.rangeClosed(1, 100).boxed().toList())
        .noneMatch(label -> isBlue(style.colour(label)));
  }

  private static boolean isBlue(int colour) {
    float[] hsb = Color.RGBtoHSB(colour >> 16 & 0xff, colour >> 8 & 0xff, colour & 0xff, null);
    return hsb[0] * 360 > 170 && hsb[0] * 360 < 275 && hsb[1] > 0.1;
  }

  @ParameterizedTest
  @EnumSource(names = {"WATER", "FLOOD", "CHANGE"})
  void theSceneShowsThroughLandAndUnchangedGround(Style style) {
    assertThat(style.legend()).filteredOn(style::isTransparent).containsExactly(2);
    assertThat(Sld.of(style)).contains("quantity=\"2\" opacity=\"0\"");
    assertThat(Qml.of(style)).containsOnlyOnce("alpha=\"0\" label=\"" + style.caption(2));
  }

  @Test
  void thePaletteOfTargetsIsKnownAsRelease100WroteIt() {
    assertThat(StyleChooser.byPalette(List.of(0, 0xff26264d, 0xffc5cdc4, 0xffe8701a)))
        .contains(Style.TARGETS);
  }

  @Test
  void onlyNoDataIsTransparentAmongPlainClasses() {
    List<Integer> palette = Style.CLASSES.palette();
    assertThat(palette).hasSize(256).startsWith(0);
    assertThat(palette.subList(1, 256)).allMatch(colour -> colour >>> 24 == 255);
    assertThat(Style.NUMBERED.palette()).isEmpty();
  }

  @Test
  void confidenceGrowsLighterWithEveryPercentForAllViewers() {
    for (double[][] vision : COLOUR_BLINDNESSES) {
      assertThat(
              IntStream.rangeClosed(1, 100)
                  .mapToDouble(percent -> lab(Style.CONFIDENCE.colour(percent), vision)[0])
                  .toArray())
          .isSorted()
          .doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CLASSES", "WATER", "TARGETS", "FLOOD", "CHANGE", "CONFIDENCE"})
  void aPaletteNamesItsStyle(Style style) {
    LabelMap two = LabelMap.of(2, 1, new int[] {1, 2});
    assertThat(StyleChooser.choose(new LabelRaster(two, Georeference.NONE, style.palette())))
        .isEqualTo(style);
  }

  @Test
  void aRasterGetsTheStyleThatFitsIt() {
    LabelMap two = LabelMap.of(2, 1, new int[] {1, 2});
    LabelMap many = LabelMap.of(100, 10, IntStream.range(0, 1000).map(i -> 1 + i / 10).toArray());
    LabelMap counts = LabelMap.of(100, 10, new Random(1).ints(1000, 1, 255).toArray());

    assertThat(StyleChooser.choose(new LabelRaster(two, Georeference.NONE, List.of())))
        .isEqualTo(Style.CLASSES);
    assertThat(StyleChooser.choose(new LabelRaster(many, Georeference.NONE, List.of())))
        .isEqualTo(Style.NUMBERED);
    assertThat(StyleChooser.choose(new LabelRaster(counts, Georeference.NONE, List.of())))
        .isEqualTo(Style.BACKSCATTER);
    assertThat(StyleChooser.choose(row(1, 2))).isEqualTo(Style.BACKSCATTER);
  }

  @Test
  void aStretchIsEvenInDecibelsWhateverTheUnits() {
    assertThat(Stretch.of(row(0, 0.001f, 0.01f, 0.1f, Float.NaN)).brightness(0.01f))
        .isCloseTo(0.5f, within(1e-4f));
    assertThat(Stretch.of(row(0, -30, -20, -10)).brightness(-20)).isEqualTo(0.5f);
    assertThat(Stretch.of(row(7, 7)).brightness(7)).isBetween(0.4f, 0.7f);
    assertThat(Stretch.of(row(Float.NaN))).isEqualTo(new Stretch(0, 1, false));
  }

  @Test
  void theGreysStartFarBelowTheDarkestValue() {
    assertThat(Sld.backscatter(new Stretch(20, 120, true), SampleType.UINT16))
        .containsSubsequence(
            "<ColorMap>", "\"#000000\" quantity=\"-99980\"", "\"#000000\" quantity=\"20\"");
  }

  @Test
  void noStopReachesTheLeastValueOfInt16() {
    Raster filled = row(-32768, -32768, -2500, -1000, 300);
    Stretch stretch =
        Stretch.of(
            new ComputedRaster(
                5, 1, List.of(Band.of(SampleType.INT16)), Georeference.NONE, filled::read));

    assertThat(Sld.backscatter(stretch, SampleType.INT16))
        .containsSubsequence("<ColorMap>", "quantity=\"-32767.5\"", "quantity=\"-2500\"");
  }

  private static Raster row(float... values) {
    return ComputedRaster.of(values.length, 1, Georeference.NONE, values);
  }

  private static double[] lab(int colour, double[][] vision) {
    double[] linear =
        IntStream.of(16, 8, 0)
            .mapToDouble(shift -> ((colour >> shift) & 0xff) / 255.0)
            .map(c -> c <= 0.04045 ? c / 12.92 : Math.pow((c + 0.055) / 1.055, 2.4))
            .toArray();
    double[] seen =
        Stream.of(vision)
            .mapToDouble(row -> Math.max(0, Math.min(1, MathArrays.linearCombination(row, linear))))
            .toArray();
    double[] f =
        Stream.of(TO_RELATIVE_XYZ)
            .mapToDouble(row -> MathArrays.linearCombination(row, seen))
            .map(t -> t > 0.008856 ? Math.cbrt(t) : 7.787 * t + 16 / 116.0)
            .toArray();
    return new double[] {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
  }
}
