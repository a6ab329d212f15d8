/** The JSON report that processes return. */
@NullMarked
package org.sarseg.process.report;

import org.jspecify.annotations.NullMarked;
