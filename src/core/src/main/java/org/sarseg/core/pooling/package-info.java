/** Local means of a scene held in memory, and the first classes that they suggest. */
@NullMarked
package org.sarseg.core.pooling;

import org.jspecify.annotations.NullMarked;
