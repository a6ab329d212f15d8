package org.sarseg.batch;

import java.util.Map;
import java.util.TreeMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Secrets;

/** What a batch tells its user: a line a scene, and the failures at the end. */
final class BatchLog {
  private final BatchConsole console;
  private final Map<String, String> failures = new TreeMap<>();
  private final Map<String, String> unpublished = new TreeMap<>();

  BatchLog(BatchConsole console) {
    this.console = console;
  }

  /** Returns "1 scene", "2 scenes" and so on. */
  static String sceneCount(int count) {
    return count + (count == 1 ? " scene" : " scenes");
  }

  Progress progress() {
    return console.progress();
  }

  void printInfo(String line) {
    console.printInfo(Secrets.redact(line));
  }

  void warn(String scene, String warning) {
    console.printProblem("warning: " + Secrets.redactUrl(scene) + ": " + Secrets.redact(warning));
  }

  void hint(String advice) {
    printInfo("hint: " + advice);
  }

  /** Records a failure, for the summary. */
  void fail(String scene, String cause) {
    failures.put(scene, cause);
  }

  /** Records that a finished scene's layers are not on the server, for the summary. */
  void failToPublish(String scene, String cause) {
    unpublished.put(scene, cause);
    printInfo(Secrets.redactUrl(scene) + " is not published");
  }

  int unpublishedCount() {
    return unpublished.size();
  }

  boolean hasFailed(String scene) {
    return failures.containsKey(scene);
  }

  /** Prints the totals and each failure, and returns whether there was none. */
  boolean printSummary(int done, int skipped) {
    printInfo(done + " done, " + skipped + " skipped as finished, " + failures.size() + " failed");
    print("failed: ", failures);
    print("not published: ", unpublished);
    return failures.isEmpty() && unpublished.isEmpty();
  }

  private void print(String heading, Map<String, String> causes) {
    causes.forEach(
        (scene, cause) ->
            console.printProblem(
                heading + Secrets.redactUrl(scene) + ": " + Secrets.redact(cause)));
  }
}
