/** The embedded host. */
@NullMarked
package org.sarseg.server;

import org.jspecify.annotations.NullMarked;
