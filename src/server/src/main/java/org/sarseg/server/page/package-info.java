/** Serves the web page, whose files are this package's resources. */
@NullMarked
package org.sarseg.server.page;

import org.jspecify.annotations.NullMarked;
