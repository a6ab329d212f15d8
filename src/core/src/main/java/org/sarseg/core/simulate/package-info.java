/** Speckled scenes with known truth. */
@NullMarked
package org.sarseg.core.simulate;

import org.jspecify.annotations.NullMarked;
