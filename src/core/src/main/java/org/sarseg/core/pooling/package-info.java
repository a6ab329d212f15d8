/** A scene held in memory, and its local means. */
@NullMarked
package org.sarseg.core.pooling;

import org.jspecify.annotations.NullMarked;
