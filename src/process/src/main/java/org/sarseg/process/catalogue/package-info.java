/** Every process, one small class each. */
@NullMarked
package org.sarseg.process.catalogue;

import org.jspecify.annotations.NullMarked;
