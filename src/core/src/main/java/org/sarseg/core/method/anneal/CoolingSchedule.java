package org.sarseg.core.method.anneal;

/**
 * A geometric cooling schedule. Temperatures are multiples of the shape weight, which sets the
 * temperature at which boundaries stop moving, so one schedule suits any image.
 *
 * @param first the temperature of the first sweep
 * @param last the temperature of the last sweep
 * @param sweeps the paper's outer iterations: each proposes a move for every pixel
 */
record CoolingSchedule(double first, double last, int sweeps) {
  double temperature(int sweep) {
    return first == last
        ? first
        : first * StrictMath.pow(last / first, sweep / Math.max(1.0, sweeps - 1));
  }
}
