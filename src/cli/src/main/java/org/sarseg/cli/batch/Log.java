package org.sarseg.cli.batch;

import java.io.PrintWriter;
import java.util.Map;
import java.util.TreeMap;
import org.sarseg.cli.run.ProgressBar;
import org.sarseg.core.Progress;

/** What a batch tells its user: a line a scene, the bar, and the failures at the end. */
final class Log implements AutoCloseable {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean quiet;
  private final ProgressBar bar;
  private final Map<String, String> failures = new TreeMap<>();

  Log(PrintWriter out, PrintWriter err, boolean quiet) {
    this.out = out;
    this.err = err;
    this.quiet = quiet;
    bar = ProgressBar.on(err);
  }

  static String scenes(int count) {
    return count + (count == 1 ? " scene" : " scenes");
  }

  Progress progress() {
    return quiet ? Progress.NONE : bar;
  }

  void say(String line) {
    if (!quiet) {
      print(out, line);
    }
  }

  void warn(String scene, String warning) {
    print(err, "sarseg: warning: " + scene + ": " + warning);
  }

  void fail(String scene, String cause) {
    failures.put(scene, cause);
  }

  boolean hasFailed(String scene) {
    return failures.containsKey(scene);
  }

  /** Sums up, and returns whether all went well. */
  boolean end(int done, int skipped) {
    say(done + " done, " + skipped + " skipped as finished, " + failures.size() + " failed");
    failures.forEach((scene, cause) -> print(err, "sarseg: failed: " + scene + ": " + cause));
    return failures.isEmpty();
  }

  private void print(PrintWriter to, String line) {
    synchronized (bar) {
      bar.clear();
      to.println(line);
      to.flush();
    }
  }

  @Override
  public void close() {
    bar.close();
  }
}
