/** The multi-objective kernel clustering of Yang, Yang and Liu. */
@NullMarked
package org.sarseg.core.kernel;

import org.jspecify.annotations.NullMarked;
