package org.tracecert.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows between modules. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.contains("/tests/")
                      && !location.contains("/test-classes/")
                      && !location.matches(Pattern.compile(".*Test[$.].*")))
          .importPackages("org.tracecert");

  private static final String TOOLS = "org.apache.commons.lang3 it.unimi.dsi.fastutil org.jgrapht";

  @ParameterizedTest
  @CsvSource({
    "kernel, '', ''",
    "certificates, '', com.fasterxml.jackson.core",
    "formats, certificates, " + TOOLS,
    "engines, kernel certificates, " + TOOLS,
    "smt, certificates, com.microsoft.z3",
    "agda, certificates, ''",
    "api, certificates formats engines, org.apache.commons.lang3"
  })
  void aModuleUsesOnlyWhatItMay(String module, String modules, String libraries) {
    Stream<String> ours =
        Arrays.stream((module + " " + modules).split(" ")).map(name -> "org.tracecert." + name);
    Stream<String> others = Arrays.stream(("java org.jspecify " + libraries).split(" "));
    classes()
        .that()
        .resideInAPackage("org.tracecert." + module + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            Stream.concat(ours, others).map(name -> name + "..").toArray(String[]::new))
        .check(PRODUCT);
  }

  @Test
  void nothingThatMakesOrJudgesAnAnswerSharesTheCheckersLogic() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.tracecert.engines..",
            "org.tracecert.formats..",
            "org.tracecert.smt..",
            "org.tracecert.agda..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.tracecert.certificates..check..")
        .check(PRODUCT);
  }
}
