/** Coordinate systems as raster files state them: GeoTIFF keys and WKT. */
@NullMarked
package org.sarseg.formats.raster.crs;

import org.jspecify.annotations.NullMarked;
