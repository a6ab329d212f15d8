/** Small windows from all over a scene: where they lie, what they show, and which to keep. */
@NullMarked
package org.sarseg.core.shared.patches;

import org.jspecify.annotations.NullMarked;
