package org.sarseg.benchmarks.methods;

/**
 * Measures something, and writes its tables. Every class of this package that is named NameStudy is
 * found by {@link MethodComparison}, and needs a constructor without arguments.
 */
interface Study {
  void run(Bench bench);
}
