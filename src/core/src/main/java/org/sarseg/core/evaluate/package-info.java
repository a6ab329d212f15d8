/** Scores labels against truth. */
@NullMarked
package org.sarseg.core.evaluate;

import org.jspecify.annotations.NullMarked;
