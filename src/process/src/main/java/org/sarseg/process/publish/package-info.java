/** Results as the layers of a host. */
@NullMarked
package org.sarseg.process.publish;

import org.jspecify.annotations.NullMarked;
