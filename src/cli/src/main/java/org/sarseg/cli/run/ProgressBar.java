package org.sarseg.cli.run;

import java.io.PrintWriter;
import org.sarseg.core.Progress;

/** One line that is redrawn on a terminal, and wiped at the end. Elsewhere it shows nothing. */
public final class ProgressBar implements Progress, AutoCloseable {
  private static final int CELLS = 30;
  private static final int LINE = 76;

  private final PrintWriter out;
  private final boolean terminal;
  private String shown = "";
  private double furthest;

  ProgressBar(PrintWriter out, boolean terminal) {
    this.out = out;
    this.terminal = terminal;
  }

  /** Returns a bar on standard error. The launcher can tell whether that is a terminal. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  public static ProgressBar on(PrintWriter err) {
    String told = System.getProperty("sarseg.terminal");
    return new ProgressBar(
        err, told == null ? System.console() != null : Boolean.parseBoolean(told));
  }

  @Override
  public void report(String stage, double fraction) {
    if (terminal) {
      draw(stage, fraction);
    }
  }

  /** Wipes the bar, so that a message can take its line. A later report draws it again. */
  public synchronized void clear() {
    if (!shown.isEmpty()) {
      out.print("\r" + " ".repeat(LINE) + "\r");
      out.flush();
      shown = "";
    }
  }

  @Override
  public void close() {
    clear();
  }

  private synchronized void draw(String stage, double fraction) {
    furthest = Math.min(1, Math.max(furthest, fraction));
    int filled = (int) (furthest * CELLS);
    String line =
        "["
            + "#".repeat(filled)
            + "-".repeat(CELLS - filled)
            + "] "
            + (int) (100 * furthest)
            + " % "
            + stage;
    if (!line.equals(shown)) {
      out.print("\r" + (line + " ".repeat(LINE)).substring(0, LINE));
      out.flush();
      shown = line;
    }
  }
}
