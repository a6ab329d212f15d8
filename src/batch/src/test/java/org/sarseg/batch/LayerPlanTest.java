package org.sarseg.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayerPlanTest {
  private static final String PRODUCT =
      "S1A_IW_GRDH_1SDV_20240501T052610_20240501T052635_053674_0684B2_";

  @Test
  void keepsALegalNameAndRespellsOthersAlikeInEveryRelease() {
    assertThat(LayerPlan.layerName("flood", "2024-05_vv")).isEqualTo("flood_2024-05_vv");
    assertThat(LayerPlan.layerName("flood", "São Paulo")).isEqualTo("flood_Sao_Paulo_ea76c0ae");
    assertThat(LayerPlan.layerName("flood", PRODUCT + "A1B2"))
        .isEqualTo("flood_S1A_IW_GRDH_1SDV_20240501T052610_2_6bf4f0ef");
  }

  @Test
  void allLayersOfAllScenesHaveLegalNamesOfTheirOwn() {
    List<String> layers =
        Stream.of(
                "a",
                "a_",
                "_a",
                "a b",
                "a.b",
                "a_b",
                "a__b",
                "a_regions",
                "a_confidence",
                "regions",
                "洪水",
                "海洋",
                "",
                PRODUCT + "A1B2",
                PRODUCT + "C3D4")
            .map(scene -> LayerPlan.layerName("flood", scene))
            .flatMap(name -> Stream.of(name, name + "_regions", name + "_confidence"))
            .toList();
    assertThat(layers)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("flood(_[A-Za-z0-9-]+)+") && name.length() <= 60);
  }
}
