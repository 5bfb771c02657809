package org.tracecert.engines.expressions;

import static org.tracecert.engines.expressions.ExpressionAsker.AB;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.ExpressionForgery;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.tests.support.Mutants;

/** True claims and false ones, for the tests of the judges. */
public final class ExpressionClaims {
  private static final ExpressionAsker ONE_WAY = new ExpressionAsker("letters a b c\ncommute a b");
  private static final ExpressionAsker PATH =
      new ExpressionAsker("letters a b c d\nindependent a c\nindependent b d");
  private static final String BUSY = "(a b + c)* (a || b c)";

  private ExpressionClaims() {}

  public static Stream<Named<Certificate>> trueClaims() {
    return Stream.of(
        Named.of("member", ONE_WAY.membership(BUSY, "b b a a c b a c")),
        Named.of("non-member", AB.membership("(a a + b + c b)* (a || c)", "b a b a c b a c a a")),
        Named.of("recorded", recorded("U|r(y)|2")),
        Named.of("Brzozowski", AB.derivatives("(a (b + c) + b)* c", "b a", Style.BRZOZOWSKI, null)),
        Named.of("refined", AB.derivatives("(a b + b)*", "b b", Style.REFINED, 1)),
        Named.of("closed", AB.automaton("(a a + b + c)* || c", null)),
        Named.of("under-approximation", AB.automaton("(a b)*", 2)),
        Named.of("closed under swaps", AB.automaton("(a a + a b + b a + b b)*", 1)),
        Named.of("connected by cases", PATH.automaton("(a b c + a d c)*", 0)),
        Named.of("least rank", AB.leastRank("a b a b")),
        Named.of("subsets", ONE_WAY.automaton("a b || c", 1)));
  }

  public static Stream<Named<Certificate>> falseClaims() {
    String swaps = "/problem/alphabet/table/relation/swaps";
    return Stream.of(
            Named.of(
                "a swap the wrong way",
                ExpressionForgery.of(ONE_WAY.membership("a b", "b a")).set(swaps, "[[[],[0],[]]]")),
            Named.of(
                "a member",
                ExpressionForgery.of(ONE_WAY.membership("b a", "a b"))
                    .set(swaps, "[[[1],[0],[]]]")),
            Named.of(
                "a conflict",
                ExpressionForgery.of(recorded("U|r(y)|2"))
                    .set("/problem/alphabet/memory/events/1", "'U|r(x)|2'")),
            Named.of(
                "a lost derivative",
                ExpressionForgery.of(AB.derivatives("a b + a c", "a", Style.ANTIMIROV, null))
                    .remove("/verdict/lists/1")),
            Named.of(
                "an added word",
                ExpressionForgery.of(AB.automaton("a b", null))
                    .set("/verdict/transitions/9", "[0,0,3]")),
            Named.of(
                "not star-connected",
                ExpressionForgery.of(AB.automaton("(a c b + a b)*", 0))
                    .set("/verdict/stars", "{'connected':{}}")),
            Named.of(
                "a connected word",
                ExpressionForgery.of(AB.automaton("(a c b + a b)*", 0))
                    .set("/verdict/stars/disconnected/word", "[0,2,1]")),
            Named.of(
                "not exact",
                ExpressionForgery.of(AB.automaton("(a b)*", 1)).set("/verdict/exact", "true")),
            Named.of(
                "not closed under swaps",
                ExpressionForgery.of(new ExpressionAsker("letters a b c").automaton("a b", 1))
                    .set(swaps, "[[[1],[0],[]]]")))
        .map(forgery -> Named.of(forgery.getName(), forgery.getPayload().certificate()));
  }

  /** The answers to random questions, of the three kinds in turn. */
  public static List<Certificate> randomClaims() {
    Random random = new Random(7);
    List<Certificate> claims = new ArrayList<>();
    for (int round = 0; round < Mutants.rounds(10); round++) {
      RandomExpression question = RandomExpression.of(random, 6);
      String word = ExpressionAsker.spaced(question.word(random, 4));
      claims.add(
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
          });
    }
    return claims;
  }

  private static Certificate recorded(String second) {
    Specification read =
        Specification.readRecorded(
            LogRelation.MEMORY,
            Ignored.NOTHING,
            Input.ofText("e", "(T|w(x)|1 " + second + ")*"),
            Input.ofText("w", second + "\nT|w(x)|1"));
    return MembershipEngine.solve(read.membership(), Budget.unlimited());
  }
}
