package org.sarseg.benchmarks.methods;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command that runs the studies. */
@Command(name = "run methods", description = "Rewrites the tables in docs/methods.")
public final class MethodComparison implements Callable<Integer> {
  private static final String SUFFIX = "Study.class";

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "Real scenes, as docs/methods/README.md says. Without it, their columns stay.")
  private @Nullable Path data;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "A quick look: runs only N trials of each column, and changes no page.")
  private @Nullable Integer trials;

  @Option(
      names = "--quick",
      description = "Compares all methods on a fifth of the floods and the seeds.")
  private boolean quick;

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  @Parameters(paramLabel = "STUDY", description = "Such as comparison or dai. By default, all.")
  private List<String> names = List.of();

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new MethodComparison()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, ReflectiveOperationException, URISyntaxException {
    Map<String, Study> studies = studies();
    try {
      if (!studies.keySet().containsAll(names)) {
        throw new SarsegException("The studies are: " + String.join(", ", studies.keySet()) + ".");
      }
      Bench bench =
          new Bench(
              Path.of(System.getProperty("sarseg.home", "."), "docs", "methods"),
              Optional.ofNullable(data).map(RealScenes::of),
              trials == null ? OptionalInt.empty() : OptionalInt.of(trials),
              quick);
      for (String name : names.isEmpty() ? studies.keySet() : names) {
        long start = System.nanoTime();
        Objects.requireNonNull(studies.get(name)).run(bench);
        System.out.printf(Locale.ROOT, "%s took %.0f s%n", name, (System.nanoTime() - start) / 1e9);
      }
      return 0;
    } catch (SarsegException e) {
      System.err.println(e.getMessage());
      return 1;
    }
  }

  /** Returns the studies by name: StewartRegionsStudy is stewart-regions. */
  static Map<String, Study> studies()
      throws IOException, ReflectiveOperationException, URISyntaxException {
    Map<String, Study> studies = new TreeMap<>();
    String home = Study.class.getPackageName();
    for (URL folder :
        Collections.list(Study.class.getClassLoader().getResources(home.replace('.', '/')))) {
      try (Stream<Path> files = Files.list(Path.of(folder.toURI()))) {
        for (String file : files.map(path -> path.getFileName().toString()).toList()) {
          if (file.endsWith(SUFFIX) && !file.equals(SUFFIX)) {
            String name = file.replace(SUFFIX, "");
            studies.put(
                name.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT),
                Class.forName(home + "." + name + "Study")
                    .asSubclass(Study.class)
                    .getDeclaredConstructor()
                    .newInstance());
          }
        }
      }
    }
    return studies;
  }
}
