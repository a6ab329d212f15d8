/** The compressions that raster files use, as streams of decoded bytes. */
@NullMarked
package org.sarseg.formats.raster.codec;

import org.jspecify.annotations.NullMarked;
