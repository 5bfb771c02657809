package org.tracecert.engines.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.engines.Budget;

/** The operational ARMv8 against the axiomatic model that it translates. */
class Armv8ModelTest {

  private static final ReorderingModel ARM = ReorderingModel.ARMV8;
  private static final String WRITER = "[x] := 1; fence; [y] := 1 || r := [y]; ";

  /** After the reader has seen the flag, can it still load the old {@code x} into {@code s}? */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          true  @ s := [x]
          false @ fence loads; s := [x]
          true  @ fence stores; s := [x]
          true  @ if r = 1 then s := [x]
          false @ if r = 1 then {isb; s := [x]}
          true  @ isb; s := [x]
          false @ t := a[r - r]; isb; s := [x]
          false @ t := acquire a[r - r]; s := [x]
          false @ [z] := r; t := acquire [z]; s := [x]
          true  @ if r = 1 then {[z] := 1; t := acquire [z]; s := [x]}
          false @ release [z] := 1; t := acquire [w]; s := [x]
          true  @ t := a[r - r]; u := acquire a[0]; s := [x]
          true  @ assert r < 2; s := [x]
          false @ t := xchg([z], 1); s := [x]
          false @ t := r; r := [x]; s := r; r := t
          """)
  void messagePassing(boolean stale, String reader) {
    Set<String> outcomes = WhilePrograms.outcomes("array a[2]; " + WRITER + reader, ARM, "r", "s");
    assertThat(outcomes).contains("1 1");
    assertThat(outcomes.contains("1 0")).isEqualTo(stale);
  }

  /** The first index is a stale 0 when the second load guesses, and turns out to be 1. */
  @Test
  void aLoadOvertakesAStoreWhoseAddressIsNotYetKnown() {
    String text = "array a[2]; a[0] := 1; fence; [y] := 1 || r := [y]; a[r] := 2; s := a[0]";
    assertThat(WhilePrograms.outcomes(text, ARM, "r", "s")).contains("1 0").doesNotContain("0 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {"a[0] := 1", "t := xchg(a[0], 1)", "t := cas(a[t], 0, 1)", "faa(a[0], 1)"})
  void twoLoadsOfOneAddressSeeAnyWriteInOrder(String write) {
    String text = "array a[2]; [z] := 0; r := a[0]; s := a[0] || " + write;
    assertThat(WhilePrograms.outcomes(text, ARM, "r", "s")).containsOnly("0 0", "0 1", "1 1");
  }

  /** A wrong guess about an address or a branch must not reach another thread, or an assertion. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          i := [y]; a[i] := 1; r := a[0]; assert r = 1
          i := [y]; a[i] := 1; r := a[0]; [z] := 2 - r || s := [z]; assert s != 2
          i := [y]; if i = 1 then [z] := 1 || s := [z]; assert s = 0
          i := [y]; j := 5; if i = 1 then r := a[j]
          r := a[0]; s := a[0]; [z] := 2 - s; assert r <= s || a[0] := 1
          """)
  void speculationIsNeverBlamed(String text) {
    for (boolean reduce : List.of(true, false)) {
      assertThat(Checker.check(WhilePrograms.explore("array a[2]; " + text, ARM, reduce)))
          .contains("no assertion fails");
    }
  }

  @Test
  void loopsThatWaitOrLockEndExactly() {
    String flag = "[x] := 1; release [y] := 1 || while f = 0 do f := %s [y]; r := [x]";
    assertThat(WhilePrograms.outcomes(flag.formatted("acquire"), ARM, "r")).containsOnly("1");
    assertThat(WhilePrograms.outcomes(flag.formatted(""), ARM, "r")).containsOnly("0", "1");
    String thread = "t := 1; while t = 1 do t := xchg([l], 1); c := [n]; [n] := c + 1; %s [l] := 0";
    String both = thread + " || " + thread;
    assertThat(WhilePrograms.outcomes(both.formatted("release", "release"), ARM, "n"))
        .containsOnly("2");
    assertThat(WhilePrograms.outcomes(both.formatted("release", ""), ARM, "n"))
        .containsOnly("1", "2");
  }

  @Test
  void aSeqlockWithBarriersIsProved() throws IOException {
    String mended =
        Files.readString(Path.of("examples/robustness/seqlock.while"))
            .replace("  [x] := n;", "  fence stores; [x] := n;")
            .replace("[version] := v + 2", "release [version] := v + 2")
            .replace("before := [version]", "before := acquire [version]")
            .replace("after := [version]", "fence loads; after := [version]");
    assertThat(Checker.check(WhilePrograms.explore(mended, ARM, true)))
        .contains("no assertion fails");
  }

  @Property(tries = 40, seed = "6")
  void withoutReusedRegistersItIsTheAxiomaticModel(@ForAll long seed) {
    Random random = new Random(seed);
    String text = "array a[2];\n" + thread(random, "p", 4) + "\n||\n" + thread(random, "q", 3);
    ProgramProblem problem = WhilePrograms.read(text, ARM);
    Set<List<BigInteger>> expected = AxiomaticArm.finalStates(problem);
    for (boolean reduce : seed % 4 == 0 ? List.of(true, false) : List.of(true)) {
      ProgramCertificate certificate = WhilePrograms.explore(text, ARM, reduce);
      assertThat(Checker.check(certificate)).contains("exactly");
      assertThat(certificate.verdict().states())
          .as(text)
          .map(state -> problem.variables().stream().map(v -> state.get(v.name())).toList())
          .hasSameElementsAs(expected);
    }
  }

  /** Loops and failures are beyond the axiomatic reading, so here the full search is the truth. */
  @Property(tries = 20, seed = "7")
  void reductionKeepsStatesAndFailures(@ForAll long seed) {
    String text = WhilePrograms.randomExtended(new Random(seed), ARM);
    ProgramProblem problem = WhilePrograms.read(text, ARM);
    ProgramCertificate full =
        ProgramEngine.explore(problem, false, new Budget(null, 1500L)).certificate();
    Checker.check(full);
    if (full.verdict().outcome() != ProgramVerdict.Outcome.UNKNOWN) {
      ProgramCertificate reduced = WhilePrograms.explore(text, ARM, true);
      Checker.check(reduced);
      assertThat(reduced.verdict()).as(text).isEqualTo(full.verdict());
    }
  }

  /** So many accesses, each load into a new register, with barriers and dependencies between. */
  private static String thread(Random random, String name, int accesses) {
    List<String> statements = new ArrayList<>();
    List<String> loaded = new ArrayList<>();
    for (int i = 0; i < accesses; i++) {
      String earlier = loaded.isEmpty() ? "0" : loaded.get(random.nextInt(loaded.size()));
      String zero = earlier + " - " + earlier;
      String place =
          pick(random, "a[0]", "a[1]", "[x]", "a[" + earlier + " % 2]", "a[" + zero + "]");
      boolean ordered = random.nextInt(8) == 0;
      String access;
      if (random.nextBoolean()) {
        access = name + i + " := " + (ordered ? "acquire " : "") + place;
        loaded.add(name + i);
      } else {
        String value = pick(random, "1", "2", earlier, zero + " + 1");
        access = (ordered ? "release " : "") + place + " := " + value;
      }
      statements.add(
          switch (i == 0 ? -1 : random.nextInt(8)) {
            case 0, 1 ->
                pick(random, "fence", "fence loads", "fence stores", "isb") + "; " + access;
            case 2 -> "if " + earlier + " != 1 then {" + pick(random, "", "isb; ") + access + "}";
            default -> access;
          });
    }
    return String.join("; ", statements);
  }

  private static String pick(Random random, String... options) {
    return options[random.nextInt(options.length)];
  }
}
