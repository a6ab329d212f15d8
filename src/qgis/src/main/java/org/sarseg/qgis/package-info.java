/** Packs the QGIS plug-in during the build. */
@NullMarked
package org.sarseg.qgis;

import org.jspecify.annotations.NullMarked;
