/** What all segmentation processes share, from the coverage to the three outputs. */
@NullMarked
package org.sarseg.process.segmentation;

import org.jspecify.annotations.NullMarked;
