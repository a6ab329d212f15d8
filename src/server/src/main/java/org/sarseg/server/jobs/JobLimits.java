package org.sarseg.server.jobs;

import java.time.Duration;

/**
 * What jobs may take.
 *
 * @param waiting how many may wait besides those that run
 * @param memory the bytes of heap that running jobs share
 * @param expiry how long a job is kept after it ends
 */
public record JobLimits(
    int running, int waiting, long memory, Duration timeLimit, Duration expiry) {}
