/** Compares the segmentation methods on simulated scenes, and writes the tables of the docs. */
@NullMarked
package org.sarseg.benchmarks.methods;

import org.jspecify.annotations.NullMarked;
