package org.tracecert.tests.expressions;

import static org.tracecert.tests.expressions.Ask.AB;

import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.engines.Budget;
import org.tracecert.engines.expressions.MembershipEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.tests.support.Judges;
import org.tracecert.tests.support.Mutants;

/** Z3, cvc5 and Agda on true claims and on false ones, without the checker. */
class JudgesTest {
  private static final Ask ONE_WAY = new Ask("letters a b c\ncommute a b");
  private static final String BUSY = "(a b + c)* (a || b c)";

  static Stream<Named<Certificate>> trueClaims() {
    return Stream.of(
        Named.of("member", ONE_WAY.membership(BUSY, "b b a a c b a c")),
        Named.of("non-member", AB.membership("(a a + b + c b)* (a || c)", "b a b a c b a c a a")),
        Named.of("recorded", recorded("U|r(y)|2")),
        Named.of("Brzozowski", AB.derivatives("(a (b + c) + b)* c", "b a", Style.BRZOZOWSKI, null)),
        Named.of("refined", AB.derivatives("(a b + b)*", "b b", Style.REFINED, 1)),
        Named.of("closed", AB.automaton("(a a + b + c)* || c", null)),
        Named.of("under-approximation", AB.automaton("(a b)*", 2)),
        Named.of("closed under swaps", AB.automaton("(a a + a b + b a + b b)*", 1)),
        Named.of("subsets", ONE_WAY.automaton("a b || c", 1)));
  }

  static Stream<Named<Certificate>> falseClaims() {
    String swaps = "/problem/alphabet/table/relation/swaps";
    return Stream.of(
            Named.of(
                "a swap the wrong way",
                Forgery.of(ONE_WAY.membership("a b", "b a")).set(swaps, "[[[],[0],[]]]")),
            Named.of(
                "a member",
                Forgery.of(ONE_WAY.membership("b a", "a b")).set(swaps, "[[[1],[0],[]]]")),
            Named.of(
                "a conflict",
                Forgery.of(recorded("U|r(y)|2"))
                    .set("/problem/alphabet/memory/events/1", "'U|r(x)|2'")),
            Named.of(
                "a lost derivative",
                Forgery.of(AB.derivatives("a b + a c", "a", Style.ANTIMIROV, null))
                    .remove("/verdict/lists/1")),
            Named.of(
                "an added word",
                Forgery.of(AB.automaton("a b", null)).set("/verdict/transitions/9", "[0,0,3]")),
            Named.of(
                "not exact", Forgery.of(AB.automaton("(a b)*", 1)).set("/verdict/exact", "true")),
            Named.of(
                "not closed under swaps",
                Forgery.of(new Ask("letters a b c").automaton("a b", 1))
                    .set(swaps, "[[[1],[0],[]]]")))
        .map(forgery -> Named.of(forgery.getName(), forgery.getPayload().certificate()));
  }

  /** Agda takes seconds to start, so it gets one claim for each of its theorems. */
  static Stream<Named<Certificate>> trueClaimsForAgda() {
    return trueClaims().filter(claim -> !Set.of("member", "subsets").contains(claim.getName()));
  }

  static Stream<Named<Certificate>> falseClaimsForAgda() {
    Set<String> chosen = Set.of("a swap the wrong way", "a member", "not closed under swaps");
    return falseClaims().filter(claim -> chosen.contains(claim.getName()));
  }

  @ParameterizedTest
  @MethodSource("trueClaims")
  void solversAccept(Certificate certificate) {
    Judges.assertSolversAccept(certificate);
  }

  @ParameterizedTest
  @MethodSource("falseClaims")
  void solversReject(Certificate certificate) {
    Judges.assertSolversReject(certificate);
  }

  @ParameterizedTest
  @MethodSource("trueClaimsForAgda")
  void agdaAccepts(Certificate certificate) {
    Judges.assertAgdaAccepts(certificate);
  }

  @ParameterizedTest
  @MethodSource("falseClaimsForAgda")
  void agdaRejects(Certificate certificate) {
    Judges.assertAgdaRejects(certificate);
  }

  /** The engine leans on the rules of inclusion, so each judge has to have the same ones. */
  @Test
  void theJudgesFollowTheEngineOnRandomQuestions() {
    Random random = new Random(7);
    for (int round = 0; round < Mutants.rounds(10); round++) {
      RandomQuestion question = RandomQuestion.of(random, 6);
      String word = Ask.spaced(question.word(random, 4));
      Certificate certificate =
          switch (round % 3) {
            case 0 -> question.ask().membership(question.expression(), word);
            case 1 ->
                question
                    .ask()
                    .derivatives(
                        question.expression(), word, Style.values()[random.nextInt(3)], null);
            default ->
                question.ask().looseStar(question.expression()).isEmpty()
                    ? question.ask().automaton(question.expression(), null)
                    : question.ask().automaton(question.expression().replace("||", "+"), 1);
          };
      Judges.assertSolversAccept(certificate);
      if (round % 10 == 5) {
        Judges.assertAgdaAccepts(certificate);
      }
    }
  }

  private static Certificate recorded(String second) {
    Specification read =
        Specification.readRecorded(
            Ignored.NOTHING,
            Input.ofText("e", "(T|w(x)|1 " + second + ")*"),
            Input.ofText("w", second + "\nT|w(x)|1"));
    return MembershipEngine.solve(read.membership(), Budget.unlimited());
  }
}
