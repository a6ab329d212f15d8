/** How much heap a run will take, and when there is room for it. */
@NullMarked
package org.sarseg.process.memory;

import org.jspecify.annotations.NullMarked;
