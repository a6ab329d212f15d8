/** Small numerical tools that several methods need. */
@NullMarked
package org.sarseg.core.math;

import org.jspecify.annotations.NullMarked;
