/** The one source of every colour. */
@NullMarked
package org.sarseg.process.style;

import org.jspecify.annotations.NullMarked;
