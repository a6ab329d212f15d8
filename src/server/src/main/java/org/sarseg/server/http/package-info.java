/** Requests, answers, routing and the guards that all services share. */
@NullMarked
package org.sarseg.server.http;

import org.jspecify.annotations.NullMarked;
