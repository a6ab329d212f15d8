package org.sarseg.process.style;

import java.util.List;
import java.util.stream.IntStream;

/** How a raster is drawn. */
public enum Style {
  CLASSES,
  WATER,
  TARGETS,
  REGIONS,
  BACKSCATTER;

  private static final int OPAQUE = 0xff000000;
  private static final int[] CLASS_COLOURS = {
    0x0072b2, 0xe69f00, 0x009e73, 0xf0e442, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x999999
  };
  private static final int[] WATER_COLOURS = {0x0072b2, 0xe8dcb5};
  private static final int[] TARGET_COLOURS = {0x332288, 0xbbbbbb, 0xd55e00};

  /** Returns the ARGB colour of a label. No data is transparent. */
  public int colour(int label) {
    int[] colours =
        switch (this) {
          case WATER -> WATER_COLOURS;
          case TARGETS -> TARGET_COLOURS;
          default -> CLASS_COLOURS;
        };
    return label == 0 ? 0 : OPAQUE | colours[Math.floorMod(label - 1, colours.length)];
  }

  /** Returns the colours of labels 0 to 255, or nothing for a style that is not for classes. */
  public List<Integer> palette() {
    return this == REGIONS || this == BACKSCATTER
        ? List.of()
        : IntStream.range(0, 256).mapToObj(this::colour).toList();
  }
}
