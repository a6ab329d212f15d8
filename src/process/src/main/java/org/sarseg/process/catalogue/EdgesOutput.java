package org.sarseg.process.catalogue;

import java.util.List;
import org.sarseg.core.method.anneal.EdgeMap;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.process.area.ClippedMap;
import org.sarseg.process.spec.Output;

/** The output edges of the two annealers. It is made from the labels as each window is read. */
final class EdgesOutput {
  static final Output OUTPUT =
      new Output(
          "edges",
          "Edge map",
          "1 on the boundaries between regions, 0 inside them, and 255 for no data.",
          Output.Kind.RASTER);

  private static final int NO_DATA = 255;

  private EdgesOutput() {}

  static Raster of(ClippedMap map) {
    return new ComputedRaster(
        map.scene().width(),
        map.scene().height(),
        List.of(Band.of(SampleType.UINT8).withNoData(NO_DATA)),
        map.georeference(),
        (band, window) -> EdgeMap.read(map.partition().labels(), window, NO_DATA));
  }
}
