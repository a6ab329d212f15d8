package org.sarseg.server.jobs;

import java.time.Duration;

/**
 * The limits on a server's jobs.
 *
 * @param running how many may run at once
 * @param waiting how many may wait besides those that run
 * @param timeLimit how long one may run
 * @param expiry how long one is kept after it ends
 */
public record JobLimits(int running, int waiting, Duration timeLimit, Duration expiry) {}
