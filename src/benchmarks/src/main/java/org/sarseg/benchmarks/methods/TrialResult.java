package org.sarseg.benchmarks.methods;

import org.sarseg.core.LabelMap;
import org.sarseg.core.Segmentation;

/**
 * What one row made of one trial.
 *
 * @param labels the labels after the sieve
 * @param segmentation the method's own result, with its parameters and details
 * @param seconds processor time on one thread
 */
record TrialResult(Trial trial, LabelMap labels, Segmentation segmentation, double seconds) {}
