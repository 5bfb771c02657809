package org.tracecert.lean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.tests.support.LeanJudge;

/**
 * What the export writes means to Lean what it meant to us, and Lean's answer is read with care.
 */
class LeanTest {
  private static final String MODULE = "Tracecert.Log";
  private static final String AWKWARD = "\"\\--/-'{x}\t\r\u0001\u2028é7😀»;sorry\\";

  @Test
  void namesAndNumbersAreReadBack() {
    List<String> words = Collections.nCopies(20, AWKWARD);
    List<String> log = List.of(AWKWARD + "|w(a b)|1|" + AWKWARD, "T|end|2", "T|null|3");
    List<int[]> rows = List.of(new int[] {1, 20}, new int[0], new int[] {3});
    LeanDefinitions written = new LeanDefinitions(MODULE, LeanEvaluator.KERNEL);
    LeanDefinitions spelled = new LeanDefinitions(MODULE, LeanEvaluator.COMPILER);
    String codes = written.numbers(AWKWARD.codePoints().toArray());
    String test =
        String.join(
            " &&\n  ",
            "("
                + spelled.names(words)
                + ").map (·.toList.map Char.toNat) == .replicate 20 "
                + codes,
            spelled.names(words) + " == " + written.names(words),
            spelled.events(log) + " == " + written.events(log),
            spelled.rows(rows) + " == [[1, 20], [], [3]]");
    spelled.comment(AWKWARD + "\n#exit").define("same", "Bool", test);
    assertThat(LeanJudge.lean(List.of(claim(spelled, "same", "id"), LeanClaim.unprovable(AWKWARD))))
        .containsExactly(Opinion.ACCEPTS, Opinion.REJECTS);
  }

  @ParameterizedTest
  @CsvSource({
    "COMPILER, (fun (_ : true) => sorry), sorryAx",
    "KERNEL, (fun (_ : true) => by native_decide), native_decide"
  })
  void aProofMayUseNoOtherAxiom(LeanEvaluator evaluator, String soundness, String axiom) {
    LeanJudge.require();
    LeanClaim claim = claim(new LeanDefinitions(MODULE, evaluator), "true", soundness);
    assertThatThrownBy(() -> LeanJudge.lean(List.of(claim)))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining(axiom);
  }

  @Test
  void aBrokenExportIsAFaultAndNoRejection() {
    LeanJudge.require();
    LeanClaim claim = claim(new LeanDefinitions(MODULE, LeanEvaluator.KERNEL), "undefined", "id");
    assertThatThrownBy(() -> LeanJudge.lean(List.of(claim))).hasMessageContaining("Lean failed");
  }

  /** A list of axioms would not show code that the compiler puts in the place of a definition. */
  @Test
  void theLibraryAssumesNothing() throws IOException {
    List<String> checkers =
        Stream.of(
                "Equivalence.Memory",
                "Equivalence.Tso",
                "Equivalence.Words",
                "Renaming.Classes",
                "Races.Check",
                "Races.Refutation")
            .map(module -> "Tracecert." + module)
            .toList();
    assertThat(LeanLibrary.neededBy(checkers).values())
        .hasSizeGreaterThan(checkers.size())
        .allSatisfy(
            source ->
                assertThat(source)
                    .doesNotContainPattern(
                        "\\b(sorry|axiom|unsafe|partial|implemented_by|extern|native_decide|set_option)\\b")
                    .doesNotContainPattern("(?m)^import (?!Tracecert\\.)"));
  }

  @Test
  void anExportReplacesItsOwnFilesAndNoOthers(@TempDir Path folder) throws IOException {
    LeanClaim.unprovable("first").writeTo(folder);
    LeanClaim.unprovable("second").writeTo(folder);
    Files.writeString(folder.resolve("lakefile.toml"), "mine");
    assertThatThrownBy(() -> LeanClaim.unprovable("third").writeTo(folder))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(folder.resolve("Problem.lean")).content().contains("second");
    assertThat(folder.resolve("lakefile.toml")).hasContent("mine");
  }

  private static LeanClaim claim(LeanDefinitions problem, String test, String soundness) {
    return new LeanClaim(
        Scope.whole("the test holds"),
        problem,
        new LeanDefinitions(MODULE, problem.evaluator()),
        new LeanClaim.Proof(List.of(MODULE), test, test, soundness));
  }
}
