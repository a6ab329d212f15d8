/** What the clustering methods share: weighted representatives and moving windows. */
@NullMarked
package org.sarseg.core.cluster;

import org.jspecify.annotations.NullMarked;
