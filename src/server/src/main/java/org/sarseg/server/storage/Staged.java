package org.sarseg.server.storage;

/** What a job has written outside its own folder, and that shows only if the job succeeds. */
public interface Staged extends AutoCloseable {
  /** Makes it show. If this throws, what was there before is still there. */
  void commit();

  /** Deletes what was not committed. */
  @Override
  void close();
}
