/** What files beside a raster say about it: world files, .prj and .aux.xml. */
@NullMarked
package org.sarseg.formats.raster.sidecar;

import org.jspecify.annotations.NullMarked;
