package org.tracecert.tests.judges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.Z3;
import org.tracecert.tests.support.Judges;

/** What the two builders write means to the tools what it meant to us. */
class ExportedTextTest {
  private static final Scope SCOPE = Scope.whole("the text\nis intact {-# -} (check-sat)");
  private static final String AWKWARD =
      "\"\\ -- {- #-} \n1\t\u0000é7😀 postulate |;) (assert false)";

  @Test
  void agdaReadsBackTextAndNumbers() {
    int[] values = IntStream.range(0, 1300).toArray();
    AgdaModule claim =
        new AgdaModule("Claim")
            .open("Agda.Builtin.String using (primStringToList)", "Agda.Builtin.Char")
            .comment(AWKWARD)
            .numbers("many", values)
            .rows("table", List.of(new int[] {1, 2}, new int[0], new int[] {3}))
            .list("listed", "Nat", IntStream.range(0, 60).mapToObj(Literals::nat).toList())
            .define("codes", "List Nat", Literals.nats(AWKWARD.codePoints().toArray()))
            .define("text", "String", Literals.string(AWKWARD))
            .define("minus", Literals.integer(-1) + " ≡ negsuc 0", "refl")
            .define("a", "So (many =? upTo 1300 ∧ listed =? upTo 60)", "refl")
            .define("b", "table ≡ (1 ∷ 2 ∷ []) ∷ [] ∷ (3 ∷ []) ∷ []", "refl")
            .define("c", "map primCharToNat (primStringToList text) ≡ codes", "refl");
    assertThat(Judges.agda(new AgdaClaim(SCOPE, claim))).isEqualTo(Opinion.ACCEPTS);
  }

  @Test
  void aMalformedCertificateIsRefusedByEveryTool() {
    Judges.assertSolvers(Opinion.REJECTS, Script.unprovable(AWKWARD));
    assertThat(Judges.agda(AgdaClaim.unprovable(AWKWARD))).isEqualTo(Opinion.REJECTS);
  }

  @Test
  void aBrokenExportIsAFaultAndNoRejection() {
    Judges.require("agda");
    AgdaClaim claim = new AgdaClaim(SCOPE, new AgdaModule("Claim").define("n", "Nat", "true"));
    assertThatThrownBy(() -> Judges.agda(claim)).hasMessageContaining("Agda failed");
  }

  @Test
  void termsAreStandardForAnyNumberOfOperands() {
    Script script = new Script("QF_LIA", SCOPE).comment(AWKWARD);
    String x = script.declare("x", Script.INT);
    script.require(Terms.and(Terms.within(x, -2, -1), Terms.and()));
    Judges.assertSolvers(Opinion.REJECTS, script);
    script.require(Terms.or(Terms.or(), Terms.not(Terms.equal(Terms.sum(List.of(x)), -2))));
    Judges.assertSolvers(Opinion.ACCEPTS, script);
    assertThat(script.text()).containsOnlyOnce("(check-sat)");
  }

  @Test
  void aSolverThatRunsOutOfTimeHasNoOpinion() {
    Script pigeons = new Script("QF_LIA", SCOPE);
    List<String> holes = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      holes.add(pigeons.declare("hole" + i, Script.INT));
      pigeons.require(Terms.within(holes.get(i), 0, 39));
    }
    pigeons.require(Terms.apply("distinct", holes));
    assertThatThrownBy(() -> Z3.judge(pigeons, Duration.ofMillis(20)))
        .isInstanceOf(NoOpinion.class);
  }

  @Test
  void aUsersOwnSafeModuleIsNoEarlierExport(@TempDir Path folder) throws IOException {
    String mine = "{-# OPTIONS --safe #-}\n\nmodule Prelude where\n";
    Files.writeString(folder.resolve("Prelude.agda"), mine);
    assertThatThrownBy(() -> AgdaClaim.unprovable("any").writeTo(folder))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(folder.resolve("Prelude.agda")).hasContent(mine);
  }

  @Test
  void anExportReplacesItsOwnFilesAndNoOthers(@TempDir Path folder) throws IOException {
    AgdaClaim.unprovable("first").writeTo(folder);
    AgdaClaim.unprovable("second").writeTo(folder);
    assertThat(folder.resolve("Claim.agda")).content().contains("second");
    assertThat(folder.resolve("Trace.agda")).doesNotExist();
    Files.writeString(folder.resolve("Prelude.agda"), "mine");
    assertThatThrownBy(() -> AgdaClaim.unprovable("third").writeTo(folder))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(folder.resolve("Prelude.agda")).hasContent("mine");
  }
}
