/** How a process is described, once for every host and client. */
@NullMarked
package org.sarseg.process.spec;

import org.jspecify.annotations.NullMarked;
