/** What a raster's values mean: which bands, which units, and where there is no data. */
@NullMarked
package org.sarseg.process.measure;

import org.jspecify.annotations.NullMarked;
