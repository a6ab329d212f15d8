package org.sarseg.release.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What was seen of a build, as sorted lines. A line's first word is its subject, such as a process.
 *
 * <p>A later build keeps a line if it has the same line, perhaps with more words at its end. Three
 * kinds of line have rules of their own:
 *
 * <ul>
 *   <li>{@code SUBJECT requires THING} is a duty of the caller. It may go, and an old subject may
 *       not gain one.
 *   <li>{@code ... range MIN MAX} may widen.
 *   <li>{@code SUBJECT fails: CAUSE} is never right, and never recorded.
 * </ul>
 */
final class Facts {
  private static final Pattern DUTY = Pattern.compile("\\S+ requires .*");
  private static final Pattern RANGE = Pattern.compile("(.* range) (\\S+) (\\S+)");
  private static final Pattern FAILURE = Pattern.compile("\\S+ fails: .*");

  private final NavigableSet<String> lines = new TreeSet<>();

  /** A look at a build, which the build may refuse. */
  interface Look {
    void take() throws IOException;
  }

  static Facts of(Collection<String> lines) {
    Facts facts = new Facts();
    facts.lines.addAll(lines);
    return facts;
  }

  static Facts read(Path file) throws IOException {
    return of(Files.readAllLines(file));
  }

  void write(Path file) throws IOException {
    Files.writeString(file, String.join("\n", lines) + "\n");
  }

  void add(Object... words) {
    String line = Stream.of(words).map(String::valueOf).collect(Collectors.joining(" "));
    lines.add(line.replaceAll("\\s+", " ").strip());
  }

  /** Notes a refusal as a line, so that it does not hide what else is wrong. */
  void attempt(String subject, Look look) throws IOException {
    try {
      look.take();
    } catch (Refusal refusal) {
      add(subject, "fails:", refusal.getMessage());
    }
  }

  List<String> lines() {
    return List.copyOf(lines);
  }

  /** Returns these facts with some inputs' defaults replaced, each given as its new line. */
  Facts withDefaults(List<String> changed) {
    Facts facts = of(lines);
    for (String line : changed) {
      String input = line.substring(0, line.lastIndexOf(" default "));
      if (facts.lines.removeIf(old -> old.startsWith(input + " default "))) {
        facts.lines.add(line);
      }
    }
    return facts;
  }

  List<String> failures() {
    return lines.stream().filter(FAILURE.asMatchPredicate()).toList();
  }

  Set<String> subjects() {
    return lines.stream().map(Facts::subject).collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns each way in which a later build breaks with these facts. */
  List<String> brokenBy(Facts later) {
    List<String> breaks = new ArrayList<>(later.failures());
    lines.stream()
        .filter(line -> !DUTY.matcher(line).matches() && !later.keeps(line))
        .forEach(line -> breaks.add("lost: " + line));
    Set<String> subjects = subjects();
    later.lines.stream()
        .filter(DUTY.asMatchPredicate())
        .filter(duty -> subjects.contains(subject(duty)) && !lines.contains(duty))
        .forEach(duty -> breaks.add("new: " + duty));
    return breaks;
  }

  private boolean keeps(String line) {
    Matcher range = RANGE.matcher(line);
    if (!range.matches()) {
      return lines.contains(line) || continuations(line).findAny().isPresent();
    }
    return continuations(range.group(1))
        .map(RANGE::matcher)
        .anyMatch(own -> own.matches() && min(own) <= min(range) && max(own) >= max(range));
  }

  private Stream<String> continuations(String words) {
    return lines.tailSet(words + " ").stream().takeWhile(line -> line.startsWith(words + " "));
  }

  private static double min(Matcher range) {
    return Double.parseDouble(range.group(2));
  }

  private static double max(Matcher range) {
    return Double.parseDouble(range.group(3));
  }

  private static String subject(String line) {
    return line.split(" ", 2)[0];
  }
}
