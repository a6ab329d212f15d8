package org.sarseg.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.sarseg.testing.Folders;

/** Spark's jars come first on a task's class path, so a library that both carry is relocated. */
class RunnableJarIT {
  static final Path JAR = Folders.project("src/cli/target/sarseg.jar");

  /**
   * Spark has these too, and its own do no harm: annotations, and the standard XML binding, which
   * only GeoTools' unused parts call.
   */
  private static final List<String> HARMLESS =
      packages(
          "com/google/errorprone com/google/j2objc com/sun/istack com/sun/xml jakarta/inject"
              + " javax/activation javax/annotation javax/xml/bind org/apiguardian"
              + " org/checkerframework org/jspecify");

  /** No release of Spark 3.5 or 4.0 has these. Look into its jars before you add one. */
  private static final List<String> NOT_IN_SPARK =
      packages(
          "au/com com/google/re2j com/sun/media com/twelvemonkeys io/jhdf io/prometheus"
              + " it/geosolutions javax/measure javax/media jj2000 net/opengis net/sf/geographiclib"
              + " org/apache/fontbox org/apache/pdfbox org/datasyslab org/eclipse/emf"
              + " org/eclipse/jetty org/ehcache org/ejml org/geotools org/hsqldb org/huldra"
              + " org/jaitools org/jvnet/fastinfoset org/jvnet/staxex org/locationtech/jts"
              + " org/sarseg org/sqlite org/terracotta org/w3/xlink org/wololo pabeles picocli"
              + " si/uom systems/uom tech/units tech/uom");

  @Test
  void holdsNoSparkAndNoLibraryThatSparkMayDisplace() throws IOException {
    Set<String> packages = packagesIn(JAR);
    assertThat(packages).contains("org/sarseg/cli/", "org/sarseg/shaded/gson/");
    assertThat(packages)
        .as("relocate it in src/cli/pom.xml, or list it here")
        .allMatch(name -> isAmong(name, HARMLESS) || isAmong(name, NOT_IN_SPARK));
  }

  @Test
  void sharesNoPackageWithTheSparkThatItIsBuiltAgainst() throws IOException {
    assertThat(clashesWith(Cluster.SPARK_HOME)).isEmpty();
  }

  /** Returns the packages that both the runnable jar and a Spark have, but for the harmless. */
  static Set<String> clashesWith(Path sparkHome) throws IOException {
    Set<String> spark = new TreeSet<>();
    try (Stream<Path> jars = Files.list(sparkHome.resolve("jars"))) {
      for (Path jar : jars.filter(file -> file.toString().endsWith(".jar")).toList()) {
        spark.addAll(packagesIn(jar));
      }
    }
    assertThat(spark).contains("com/google/gson/");
    spark.retainAll(packagesIn(JAR));
    spark.removeIf(name -> isAmong(name, HARMLESS));
    return spark;
  }

  private static Set<String> packagesIn(Path jar) throws IOException {
    Set<String> packages = new TreeSet<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .map(name -> name.replaceFirst("^META-INF/versions/\\d+/", ""))
          .forEach(name -> packages.add(name.substring(0, name.lastIndexOf('/') + 1)));
    }
    return packages;
  }

  private static boolean isAmong(String name, List<String> roots) {
    return roots.stream().anyMatch(name::startsWith);
  }

  private static List<String> packages(String names) {
    return Stream.of(names.split(" ", -1)).map(name -> name + "/").toList();
  }
}
