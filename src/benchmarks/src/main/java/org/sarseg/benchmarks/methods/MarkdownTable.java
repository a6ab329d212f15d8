package org.sarseg.benchmarks.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.core.SarsegException;

/** A table that replaces the text between two HTML comments with its name, in a Markdown page. */
final class MarkdownTable {
  /** A cell that keeps what the page has under the same headings of row and column. */
  static final String NOT_MEASURED = "not measured";

  private final String name;
  private final List<String> headings;
  private final List<List<String>> rows = new ArrayList<>();

  MarkdownTable(String name, List<String> headings) {
    this.name = name;
    this.headings = headings;
  }

  void add(List<String> cells) {
    rows.add(cells);
  }

  String replaceIn(String page) {
    String opening = "<!-- " + name + " -->\n";
    String closing = "<!-- /" + name + " -->";
    int start = page.indexOf(opening);
    int end = page.indexOf(closing);
    if (start < 0 || end < start) {
      throw new SarsegException(
          "The page has no place for the table " + name + ". Restore the two comments around it.");
    }
    List<List<String>> old =
        page.substring(start, end)
            .lines()
            .filter(line -> line.startsWith("| "))
            .map(line -> Stream.of(line.substring(1).split("\\|")).map(String::strip).toList())
            .toList();
    String text = text(rows.stream().map(row -> filledFrom(old, row)).toList());
    return page.substring(0, start) + opening + "\n" + text + "\n" + page.substring(end);
  }

  @Override
  public String toString() {
    return text(rows);
  }

  private List<String> filledFrom(List<List<String>> old, List<String> row) {
    return IntStream.range(0, row.size())
        .mapToObj(
            column ->
                row.get(column).equals(NOT_MEASURED)
                    ? cellOf(old, row.get(0), headings.get(column))
                    : row.get(column))
        .toList();
  }

  private static String cellOf(List<List<String>> table, String rowName, String heading) {
    return table.stream()
        .filter(row -> row.get(0).equals(rowName) && table.get(0).contains(heading))
        .map(row -> row.get(table.get(0).indexOf(heading)))
        .findFirst()
        .orElse(NOT_MEASURED);
  }

  private String text(List<List<String>> body) {
    return line(headings)
        + "|---"
        + "|--:".repeat(headings.size() - 1)
        + "|\n"
        + body.stream().map(MarkdownTable::line).collect(Collectors.joining());
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
