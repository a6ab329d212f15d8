package org.sarseg.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LabelMapTest {
  @Test
  void tilesInAnyOrderGiveTheSameMap() {
    int[] labels =
        new SplittableRandom(1).ints(37 * 11, 0, 3).map(label -> label * 70_000).toArray();
    Window all = Window.of(37, 11);
    List<Window> tiles = all.tiles(8, 4);
    Collections.shuffle(tiles, new Random(2));
    LabelMap.Builder builder = new LabelMap.Builder(37, 11);
    tiles.forEach(tile -> builder.put(tile, crop(labels, tile)));
    LabelMap map = builder.build();
    assertThat(map.toArray()).isEqualTo(labels);
    assertThat(map.maxLabel()).isEqualTo(140_000);
    assertThat(map.read(tiles.get(0))).isEqualTo(crop(labels, tiles.get(0)));
  }

  @Test
  void relabellingJoinsRuns() {
    LabelMap.Runs runs = LabelMap.of(3, 1, new int[] {1, 2, 3}).relabel(label -> 5).runs(0);
    assertThat(runs.next()).isTrue();
    assertThat(runs.end()).isEqualTo(3);
  }

  @Test
  void aMissingTileIsNoticed() {
    assertThatThrownBy(() -> new LabelMap.Builder(2, 2).build())
        .isInstanceOf(IllegalStateException.class);
  }

  private static int[] crop(int[] labels, Window tile) {
    return IntStream.range(0, tile.size())
        .map(i -> labels[(tile.y() + i / tile.width()) * 37 + tile.x() + i % tile.width()])
        .toArray();
  }
}
