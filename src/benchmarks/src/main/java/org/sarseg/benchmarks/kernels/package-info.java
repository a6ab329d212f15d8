/** JMH benchmarks of the inner loops. */
@NullMarked
package org.sarseg.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;
