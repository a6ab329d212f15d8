/** The commands. */
@NullMarked
package org.sarseg.cli;

import org.jspecify.annotations.NullMarked;
