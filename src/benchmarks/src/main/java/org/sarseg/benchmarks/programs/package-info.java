/** Times sarseg and its peers as whole programs, and holds the results to the targets. */
@NullMarked
package org.sarseg.benchmarks.programs;

import org.jspecify.annotations.NullMarked;
