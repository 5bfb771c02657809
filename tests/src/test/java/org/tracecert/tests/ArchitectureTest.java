package org.tracecert.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.lean.LeanClaim;
import org.tracecert.smt.Script;

/** The arrows between modules. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.contains("/tests/")
                      && !location.contains("/test-classes/")
                      && !location.contains("-tests.jar")
                      && !location.matches(Pattern.compile(".*Test[$.].*")))
          .importPackages("org.tracecert");

  private static final String TOOLS = "org.apache.commons.lang3 it.unimi.dsi.fastutil org.jgrapht";

  @ParameterizedTest
  @CsvSource({
    "kernel, '', ''",
    "certificates, '', com.fasterxml.jackson.core",
    "formats, certificates, com.fasterxml.jackson.core " + TOOLS,
    "engines, kernel certificates, " + TOOLS,
    "smt, certificates, com.microsoft.z3",
    "assistants, certificates formats.output, ''",
    "agda, certificates formats.output assistants, ''",
    "lean, certificates formats.output assistants, ''",
    "questions, kernel certificates formats engines smt agda lean, " + TOOLS,
    "recorder, '', org.objectweb.asm",
    "api, certificates formats questions recorder, org.apache.commons.lang3"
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
            "org.tracecert.agda..",
            "org.tracecert.lean..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.tracecert.certificates..check..")
        .check(PRODUCT);
  }

  @Test
  void theFrontEndsNeitherSolveNorCheckNorEncode() {
    noClasses()
        .that()
        .resideInAnyPackage("org.tracecert.cli..", "org.tracecert.api..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.tracecert.engines..",
            "org.tracecert.kernel..",
            "org.tracecert..check..",
            "org.tracecert.smt..",
            "org.tracecert.agda..",
            "org.tracecert.lean..")
        .check(PRODUCT);
  }

  @Test
  void checkingNeedsNeitherTheWriterNorTheJudges() {
    noClasses()
        .that()
        .resideInAPackage("org.tracecert.certificates..")
        .and()
        .resideOutsideOfPackages("..writing..", "..judges..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..writing..", "..judges..")
        .check(PRODUCT);
  }

  /**
   * Follows the calls from everything that makes a judge's input. A guard may use a checker to
   * refuse a malformed problem, since it is static, returns nothing and so feeds nothing.
   */
  @Test
  void noJudgesEncodingIsFedByAChecker() {
    Deque<JavaCodeUnit> open = new ArrayDeque<>();
    PRODUCT.stream()
        .flatMap(type -> type.getCodeUnits().stream())
        .filter(
            unit ->
                unit.getRawReturnType().isEquivalentTo(Script.class)
                    || unit.getRawReturnType().isEquivalentTo(AgdaClaim.class)
                    || unit.getRawReturnType().isEquivalentTo(LeanClaim.class))
        .forEach(open::add);
    assertThat(open).isNotEmpty();
    Set<JavaCodeUnit> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      JavaCodeUnit unit = open.pop();
      Stream.concat(unit.getCallsFromSelf().stream(), unit.getCodeUnitReferencesFromSelf().stream())
          .flatMap(call -> call.getTarget().resolveMember().stream())
          .filter(callee -> callee.getOwner().getPackageName().startsWith("org.tracecert"))
          .filter(callee -> !isGuard(callee) && seen.add(callee))
          .forEach(
              callee -> {
                assertThat(callee.getOwner().getPackageName())
                    .as("%s calls %s", unit, callee)
                    .doesNotEndWith(".check");
                open.add(callee);
              });
    }
  }

  private static boolean isGuard(JavaCodeUnit unit) {
    return unit.getName().equals("requireWellFormed")
        && unit.getModifiers().contains(JavaModifier.STATIC)
        && unit.getRawReturnType().isEquivalentTo(void.class);
  }
}
