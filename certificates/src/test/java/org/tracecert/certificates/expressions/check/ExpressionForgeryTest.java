package org.tracecert.certificates.expressions.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.expressions.StoredExpressions.AB;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.ExpressionForgery;
import org.tracecert.certificates.expressions.StoredExpressions;
import org.tracecert.tests.support.Certificates;

/** A forgery for each rule of the checkers. */
class ExpressionForgeryTest {
  private static final String SWAPS = "/problem/alphabet/table/relation/swaps";
  private static final String TREE = "/witness/derivation/";
  private static final String SETS = "/witness/closed-sets/";
  private static final String SUBSETS = "/witness/subsets/";

  private static ExpressionForgery member() {
    return ExpressionForgery.of(AB.membership("(a b + c)*", "b a c"));
  }

  private static ExpressionForgery nonMember() {
    return ExpressionForgery.of(AB.membership("(a b)*", "b a b"));
  }

  private static ExpressionForgery closed() {
    return ExpressionForgery.of(AB.automaton("a b", null));
  }

  private static ExpressionForgery subsets() {
    return ExpressionForgery.of(AB.automaton("a b", 1));
  }

  @Test
  void problems() {
    member().set("/problem/expression", "[]").breaks("expression-size");
    member().set("/problem/expression/2/of", "[0,2]").breaks("term-shape");
    member().set("/problem/expression/2/of", "[0]").breaks("term-shape");
    member().set("/problem/expression/0/of", "[3]").breaks("term-shape");
    member().set("/problem/expression/2/of", "[0,0]").breaks("expression-tree");
    nonMember().set("/problem/word/2", "3").breaks("alphabet");
    nonMember()
        .set("/problem/alphabet/table/relation/contexts/1", "'more'")
        .set("/problem/alphabet/table/relation/next/1", "[0,0,0]")
        .set(SWAPS + "/1", "[[],[],[]]")
        .breaks("relation-fixed");
    member()
        .set(
            "/problem/alphabet/table/relation",
            "{'letters':[],'contexts':['c'],'next':[[]],'swaps':[[]]}")
        .breaks("relation-names");
    member().set("/verdict", "'non-member'").breaks("verdict");
    nonMember().set("/verdict", "'member'").breaks("verdict");
  }

  @Test
  void events() {
    Certificate valid = StoredExpressions.recorded();
    String memory = "/problem/alphabet/memory/";
    ExpressionForgery.of(valid).set(memory + "events/2", "'T|w(x)|1'").breaks("events");
    ExpressionForgery.of(valid).set(memory + "events/1", "'T|commit(y)|2'").breaks("events");
    ExpressionForgery.of(valid).set(memory + "events/1", "'U|r(x)|2'").breaks("scattering-swap");
    ExpressionForgery.of(valid).set(memory + "events/2", "'T|fork(9)|3'").breaks("log-fork");
    ExpressionForgery.of(valid).set(memory + "ignored/locations", "true").breaks("ignored");
    ExpressionForgery.of(valid).set(memory + "ignored/ops", "['r']").breaks("ignored");
    assertThat(
            assertValid(
                ExpressionForgery.of(valid).set(memory + "ignored/ops", "['req']").certificate()))
        .endsWith("under the relation memory, ignoring req events");
  }

  @Test
  void derivations() {
    member().set(TREE + "positions/0", "3").breaks("scattering-range");
    member().set(TREE + "source/3", "0").breaks("scattering-range");
    member().set(TREE + "choices", "[1,0]").breaks("derivation-end");
    member().set(TREE + "choices/3", "0").breaks("derivation-end");
    member().set(TREE + "choices/1", "2").breaks("derivation-choice");
    member().set(TREE + "choices/0", "2147483647").breaks("derivation-choice");
    member().remove(TREE + "choices/2").breaks("derivation-choice");
    member().set(TREE + "source/0", "1").breaks("derivation-source");
    member().set(TREE + "positions", "[0,1,2]").breaks("scattering-letter");
    member().set(SWAPS, "[[[],[0],[]]]").breaks("scattering-swap");
    ExpressionForgery.of(AB.membership("a a", "a a"))
        .set(TREE + "positions", "[0,0]")
        .breaks("scattering-letter");
    ExpressionForgery.of(AB.membership("1 + 0", ""))
        .set(TREE + "choices", "[1]")
        .breaks("derivation-zero");
    ExpressionForgery.of(AB.membership("(1 + a)* b", "b"))
        .set(TREE + "choices", "[1,0]")
        .breaks("derivation-round");
  }

  @Test
  void aLetterAfterAParallelCompositionFollowsBothSides() {
    StoredExpressions fixed = new StoredExpressions("letters a b c");
    Certificate valid = fixed.membership("(a || b) c", "a b c");
    ExpressionForgery.of(valid)
        .set("/problem/word", "[0,2,1]")
        .set(TREE + "positions", "[0,2,1]")
        .breaks("scattering-swap");
    ExpressionForgery.of(valid)
        .set("/problem/word", "[1,2,0]")
        .set(TREE + "positions", "[2,0,1]")
        .breaks("scattering-swap");
  }

  @Test
  void closedSets() {
    nonMember().set(SETS + "sets/0", "[]").breaks("closed-start");
    nonMember().set(SETS + "sets/1", "[]").breaks("closed");
    nonMember().set(SETS + "sets/1", "[99]").breaks("term-range");
    nonMember().set(SETS + "sets", "[]").breaks("start");
    nonMember().set(SETS + "steps/0", "[0,1,2]").breaks("transition-range");
    nonMember().set(SETS + "steps/9", "[0,1,1]").breaks("transition-range");
    nonMember().remove(SETS + "steps/1").breaks("step");
    nonMember().set("/problem/word", "[1,0]").breaks("nullable");
    ExpressionForgery.of(new StoredExpressions("letters a b c").membership("a b", "b a"))
        .set(SWAPS, "[[[1],[],[]]]")
        .breaks("closed");
  }

  @Test
  void productsWithOneAreWalkedLikeTheirOtherSide() {
    Certificate valid =
        new StoredExpressions("letters a b").membership("(1 1 || a 1) (1 || (b || 1 1))", "a b");
    ExpressionForgery.of(valid)
        .set("/problem/word", "[1,0]")
        .set(TREE + "positions", "[1,0]")
        .breaks("scattering-swap");
    ExpressionForgery.of(AB.membership("a 1", "a"))
        .set("/problem/expression/1/op", "'zero'")
        .breaks("derivation-zero");
  }

  @Test
  void derivatives() {
    Certificate valid = AB.derivatives("(a a + a b + b)*", "b", Style.ANTIMIROV, null);
    ExpressionForgery.of(valid).remove("/verdict/lists/1").breaks("derivatives");
    ExpressionForgery.of(valid).set("/verdict/lists/2", "[0]").breaks("derivatives");
    ExpressionForgery.of(valid).set("/witness/prefixes/0", "[]").breaks("derivatives");
    ExpressionForgery.of(valid).set("/problem/style", "'refined'").breaks("derivatives");
    ExpressionForgery.of(valid).set("/witness/prefixes", "[]").breaks("prefixes");
    ExpressionForgery.of(valid).set("/problem/rank", "1").breaks("rank");
    Certificate refined = AB.derivatives("(a b)*", "b b", Style.REFINED, 2);
    ExpressionForgery.of(refined).set("/problem/rank", "1").breaks("derivatives");
    ExpressionForgery.of(refined).set("/problem/rank", "-1").breaks("rank");
  }

  @Test
  void automata() {
    closed().set("/verdict/states", "2147483647").breaks("states");
    closed().set("/verdict/accepting", "[4]").breaks("accepting-range");
    closed().set("/verdict/accepting", "[0,3]").breaks("accepting");
    closed().set("/verdict/accepting", "[]").breaks("closed-accepting");
    closed().set("/verdict/transitions/9", "[0,0,3]").breaks("transition");
    closed().remove("/verdict/transitions/1").breaks("closed");
    closed().from("/problem", AB.automaton("a c", null)).breaks("start");
    ExpressionForgery.of(AB.automaton("(a b)*", 1)).set("/verdict/exact", "true").breaks("closed");
  }

  @Test
  void truncatedAutomata() {
    Certificate valid = AB.automaton("(a b)*", 1);
    ExpressionForgery.of(valid).set("/problem/rank", "2").breaks("truncated");
    ExpressionForgery.of(valid).remove("/verdict/transitions/0").breaks("truncated");
    ExpressionForgery.of(valid).remove("/verdict/accepting/0").breaks("truncated");
  }

  @Test
  void aTruncatedAutomatonHasNoFurtherStates() {
    AutomatonCertificate valid = AB.automaton("(a b)*", 1);
    int added = valid.verdict().states();
    String zero = "[" + valid.witness().terms().size() + "]";
    Supplier<ExpressionForgery> padded =
        () ->
            ExpressionForgery.of(valid)
                .set("/verdict/states", "" + (added + 1))
                .set("/witness/terms/99", "{'op':'zero','of':[]}")
                .set("/witness/labels/99", zero);
    padded.get().breaks("truncated");
    padded.get().set("/verdict/transitions/99", "[0,2," + added + "]").breaks("truncated");
    ExpressionForgery.of(AB.automaton("a", 1))
        .set("/verdict/states", "3")
        .set("/verdict/accepting", "[1,2]")
        .set("/verdict/transitions/9", "[0,0,2]")
        .set("/witness/labels/9", Arrays.toString(AB.automaton("a", 1).witness().labels()[1]))
        .breaks("truncated");
  }

  @Test
  void subsetsOfStates() {
    subsets().set("/verdict/exact", "false").breaks("exact");
    subsets().set(SUBSETS + "sets/1", "[99]").breaks("subsets-range");
    subsets().remove(SUBSETS + "order/0").breaks("subsets-range");
    subsets().set(SUBSETS + "sets/0", "[0,1]").breaks("subsets-start");
    subsets().set(SUBSETS + "sets/1", "[0,1]").breaks("subsets-step");
    subsets().set(SUBSETS + "covers/0", "[]").breaks("closed-start");
    subsets().set(SUBSETS + "order/1", "[2]").breaks("order");
    subsets().set(SUBSETS + "order/3", "[0]").breaks("order");
    subsets().remove(SUBSETS + "transitions/1").breaks("diamond");
    subsets().remove(SUBSETS + "transitions/3").breaks("diamond");
    subsets().remove(SUBSETS + "order").breaks("closed");
    Certificate parallel = AB.automaton("a || c", 1);
    int sets = Certificates.tree(parallel).at(SUBSETS + "sets").size();
    ExpressionForgery.of(parallel)
        .set(SUBSETS + "order", Collections.nCopies(sets, "[]").toString())
        .breaks("order-parallel");
  }
}
