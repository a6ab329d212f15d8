/** The bounded queue of jobs, and their results on disk. */
@NullMarked
package org.sarseg.server.jobs;

import org.jspecify.annotations.NullMarked;
