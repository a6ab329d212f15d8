/** The Web Processing Service 1.0.0, made from the descriptions of the processes. */
@NullMarked
package org.sarseg.server.wps;

import org.jspecify.annotations.NullMarked;
