/** Rasters as they are stored, whichever host brought them. */
@NullMarked
package org.sarseg.process.raster;

import org.jspecify.annotations.NullMarked;
