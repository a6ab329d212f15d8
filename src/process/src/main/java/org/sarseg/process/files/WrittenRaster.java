package org.sarseg.process.files;

import java.nio.file.Path;
import org.sarseg.geo.raster.ForwardingRaster;
import org.sarseg.geo.raster.Raster;

/** A result that is in an output's GeoTIFF already, so that it is copied, not compressed again. */
public record WrittenRaster(Raster source, Path file) implements ForwardingRaster {}
