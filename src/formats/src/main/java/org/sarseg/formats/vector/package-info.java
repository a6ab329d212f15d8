/** Writes and reads regions as GeoJSON, GML, GeoPackage and FlatGeobuf. */
@NullMarked
package org.sarseg.formats.vector;

import org.jspecify.annotations.NullMarked;
