package org.sarseg.geoserver.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sarseg.core.LabelMap;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.LabelRaster;
import org.sarseg.geo.raster.Origin;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.style.Legend;
import org.sarseg.process.style.Style;

class LayerLegendTest {
  @Test
  void listsTheClassesThatTheLayerHas() {
    assertThat(LayerLegend.of(Style.CLASSES, row(0, 1, 2, 2, 7)).values()).containsExactly(1, 2, 7);
    assertThat(LayerLegend.of(Style.NUMBERED, row(2, 1)).names())
        .containsValue("Region 2")
        .hasSize(2);
  }

  @Test
  void fixedClassesAndCountlessRegionsShareTheirStyle() {
    assertThat(LayerLegend.of(Style.WATER, row(2, 2)).names()).isEmpty();
    assertThat(LayerLegend.of(Style.NUMBERED, row(IntStream.range(0, 300).toArray())).names())
        .isEmpty();
  }

  @Test
  void aDescriptionNamesTheClassesTheDateAndTheProcess() {
    Origin scene = new Origin("scene", Optional.of(LocalDate.of(2024, 5, 3)));
    LayerDescription.Source source =
        new LayerDescription.Source("sar:Water", Optional.empty(), scene);

    assertThat(LayerDescription.ofRaster("lakes", Legend.of(Style.WATER), source))
        .isEqualTo(
            new LayerDescription(
                "lakes: water and land",
                "The class of each pixel (1 = Water, 2 = Land). The scene is of 2024-05-03 (UTC)."
                    + " From sarseg (sar:Water).",
                List.of("SAR", "sarseg", "water")));
  }

  private static Raster row(int... labels) {
    return new LabelRaster(LabelMap.of(labels.length, 1, labels), Georeference.NONE, List.of());
  }
}
