/** The default method: Gamma classes fitted on a sample, and a Potts prior solved tile by tile. */
@NullMarked
package org.sarseg.core.segment;

import org.jspecify.annotations.NullMarked;
