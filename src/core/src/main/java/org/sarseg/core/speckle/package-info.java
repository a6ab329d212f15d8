/** Measures the speckle of a scene: its looks, and how far it is correlated. */
@NullMarked
package org.sarseg.core.speckle;

import org.jspecify.annotations.NullMarked;
