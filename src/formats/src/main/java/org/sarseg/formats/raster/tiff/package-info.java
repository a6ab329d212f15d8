/** Reads and writes TIFF directories, blocks and samples. */
@NullMarked
package org.sarseg.formats.raster.tiff;

import org.jspecify.annotations.NullMarked;
