/** Regions as polygons in the world. */
@NullMarked
package org.sarseg.process.vector;

import org.jspecify.annotations.NullMarked;
