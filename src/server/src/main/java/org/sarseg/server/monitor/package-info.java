/** What an operator sees: the health, the metrics, the list of jobs and the access log. */
@NullMarked
package org.sarseg.server.monitor;

import org.jspecify.annotations.NullMarked;
