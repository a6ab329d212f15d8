/** Sentinel-1 products as ESA delivers them, calibrated to sigma nought. */
@NullMarked
package org.sarseg.formats.raster.safe;

import org.jspecify.annotations.NullMarked;
