package org.tracecert.certificates.expressions.check;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.CertificateCatalog;
import org.tracecert.certificates.expressions.ExpressionForgery;
import org.tracecert.certificates.expressions.StoredExpressions;

/** Forged claims about stars and ranks. The letters are a, b and c, and only a and b commute. */
class StarForgeryTest {
  private static final CertificateCatalog CATALOG = new CertificateCatalog("contexts-and-stars");
  private static final String LOOSE = "/verdict/stars/disconnected";
  private static final String RANK = "/verdict/uniformRank";

  private static ExpressionForgery loose() {
    return ExpressionForgery.of(CATALOG.get("stars of (a c b + a b)*"));
  }

  private static ExpressionForgery connected() {
    return ExpressionForgery.of(CATALOG.get("stars of (a b c d)*, where only neighbours depend"));
  }

  private static ExpressionForgery rankTwo() {
    return ExpressionForgery.of(CATALOG.get("least rank of a b a b"));
  }

  @Test
  void aLooseStarIsAStarWithThatWord() {
    loose().set(LOOSE + "/star", "0").breaks("star-entry");
    loose().set(LOOSE + "/star", "99").breaks("star-entry");
    loose().set(LOOSE + "/word", "[0,7]").breaks("alphabet");
    loose().set(LOOSE + "/word", "[1,0]").breaks("star-word");
  }

  @Test
  void itsWordFallsIntoTwoGroups() {
    for (String ahead : List.of("[]", "[0,1]", "[2]")) {
      loose().set(LOOSE + "/ahead", ahead).breaks("star-groups");
    }
    loose().set(LOOSE + "/word", "[0,2,1]").breaks("star-swap");
  }

  @Test
  void aLooseStarIsNotConnected() {
    loose().set("/verdict/stars", "{'connected':{}}").breaks("star-connected");
    for (String cases : List.of("[2,-1]", "[2,-1,-1]")) {
      loose()
          .set("/verdict/stars", "{'connected':{}}")
          .set("/witness/splits", "[{'star':9,'behind':0,'ahead':1,'cases':" + cases + "}]")
          .breaks("star-connected");
    }
  }

  @Test
  void aSplitHasAllItsCases() {
    String cases = "/witness/splits/0/cases";
    connected().remove("/witness/splits").breaks("star-connected");
    connected().remove(cases + "/1").breaks("all-cases");
    connected().set(cases + "/9", "-1").breaks("no-spare-case");
    connected().set(cases + "/0", "9").breaks("star-case");
    connected().set(cases + "/0", "0").breaks("star-case");
  }

  @Test
  void anUpperBoundIsTheRankOfAnExactRefinedAutomaton() {
    rankTwo().set(RANK + "/atMost", "1").breaks("truncated");
    rankTwo().set(RANK + "/atMost", "-1").breaks("rank");
    loose().set(RANK, "{'atLeast':0,'atMost':0}").breaks("rank-exact");
    ExpressionForgery.of(StoredExpressions.AB.automaton("a", 1))
        .set(RANK, "{'atLeast':0,'atMost':0}")
        .breaks("truncated");
  }

  @Test
  void aLowerBoundHasAMemberThatTheLowerRankMisses() {
    rankTwo().remove("/witness/scattered").breaks("rank-word");
    rankTwo().set(RANK + "/atLeast", "0").breaks("rank-word");
    rankTwo().set(RANK + "/atLeast", "3").breaks("rank-lower");
    rankTwo().set("/witness/scattered/word", "[0,0,0,0]").breaks("scattering-letter");
  }

  @Test
  void aParallelCompositionHasNoRank() {
    ExpressionForgery.of(CATALOG.get("rank 1 of a || b"))
        .set(RANK, "{'atLeast':0,'atMost':1}")
        .breaks("rank-parallel");
  }
}
