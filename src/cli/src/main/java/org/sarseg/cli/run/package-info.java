/** Runs a process of the catalogue on files. */
@NullMarked
package org.sarseg.cli.run;

import org.jspecify.annotations.NullMarked;
