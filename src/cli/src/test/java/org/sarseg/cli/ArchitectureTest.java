package org.sarseg.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> MODULES =
      List.of("core", "process", "formats", "server", "cli");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(MODULES.stream().map(module -> "org.sarseg." + module).toList());

  @Test
  void aModuleUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < MODULES.size() - 1; i++) {
      String[] later =
          MODULES.stream()
              .skip(i + 1L)
              .map(module -> "org.sarseg." + module + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("org.sarseg." + MODULES.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(PRODUCT);
    }
  }

  @Test
  void coreNeedsOnlyCommonsMathAndJts() {
    classes()
        .that()
        .resideInAPackage("org.sarseg.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "",
            "java..",
            "org.sarseg.core..",
            "org.apache.commons.math3..",
            "org.locationtech.jts..",
            "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void thePlugInNeverTouchesJai() {
    noClasses()
        .that()
        .resideInAnyPackage("org.sarseg.core..", "org.sarseg.process..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "javax.media.jai..",
            "com.sun.media.jai..",
            "it.geosolutions.jaiext..",
            "org.jaitools..")
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsNamedForAJobAndChecksNulls() {
    noClasses().should().resideInAnyPackage("..util..", "..common..").check(PRODUCT);
    assertThat(
            PRODUCT.stream()
                .map(type -> type.getPackage())
                .distinct()
                .filter(one -> !one.isAnnotatedWith("org.jspecify.annotations.NullMarked")))
        .isEmpty();
  }
}
