/** What every method shares: a scene goes in, and a label map comes out. */
@NullMarked
package org.sarseg.core;

import org.jspecify.annotations.NullMarked;
