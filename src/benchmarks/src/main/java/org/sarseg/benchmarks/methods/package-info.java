/** Compares the methods, weighs each paper's ideas, and writes the tables of docs/methods. */
@NullMarked
package org.sarseg.benchmarks.methods;

import org.jspecify.annotations.NullMarked;
