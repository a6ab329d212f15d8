/** Opens raster files of every kind that is read, and writes GeoTIFFs. */
@NullMarked
package org.sarseg.formats.raster;

import org.jspecify.annotations.NullMarked;
