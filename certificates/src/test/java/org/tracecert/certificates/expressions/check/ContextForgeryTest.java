package org.tracecert.certificates.expressions.check;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.CertificateCatalog;
import org.tracecert.certificates.expressions.ExpressionForgery;

/** Forged answers of {@code member} under contexts. The letters are w, m, r and c, from 0. */
class ContextForgeryTest {
  private static final CertificateCatalog CATALOG = new CertificateCatalog("contexts-and-stars");
  private static final String PREFIXES = "/witness/source-prefixes";

  private static ExpressionForgery forgery(String question) {
    return ExpressionForgery.of(CATALOG.get(question));
  }

  @Test
  void aSwapNeedsItsContext() {
    String next = "/problem/alphabet/table/relation/next/";
    forgery("w c r in w r c").set(next + "0/0", "0").breaks("context-swap");
    forgery("c w r in w r c").set(next + "0/0", "0").breaks("context-swap");
  }

  @Test
  void underTsoAReadPassesACommitOnlyWithItsOwnWriteBuffered() {
    forgery("a buffered read")
        .set("/problem/alphabet/tso/events/0", "'T|w(y)|0'")
        .breaks("context-swap");
  }

  @Test
  void onlyThreadsAreParallel() {
    forgery("w c r in w r c").set("/problem/expression/3/op", "'parallel'").breaks("threads");
  }

  @Test
  void derivativesKnowNoContexts() {
    forgery("c r in r c")
        .set("/witness", "{'closed-sets':{'terms':[],'sets':[[]],'steps':[]}}")
        .breaks("relation-fixed");
  }

  @Test
  void prefixesAreWellFormed() {
    forgery("c r in r c").set(PREFIXES + "/kept/9", "4").breaks("prefix-range");
    forgery("c r in r c").set(PREFIXES + "/steps/0", "[-1]").breaks("prefix-range");
    forgery("c r in r c").set(PREFIXES + "/steps/0", "[0,0]").breaks("step-order");
  }

  @Test
  void eachListedStepIsPossible() {
    for (String position : List.of("-2", "-1", "0", "1", "2")) {
      forgery("c r in r c")
          .set(PREFIXES + "/steps/0", "[-1," + position + "]")
          .breaks("prefix-step");
    }
  }

  @Test
  void noStepIsLeftOut() {
    forgery("w m c r in w r m c || c").set(PREFIXES + "/steps", "[]").breaks("prefix-closed");
    forgery("c r in r c")
        .set("/problem/alphabet/table/relation/swaps/0/2", "[3]")
        .breaks("prefix-closed");
  }

  @Test
  void theEndOfAThreadIsAStep() {
    forgery("r in w* || r r").set(PREFIXES + "/steps", "[]").breaks("prefix-closed");
  }

  @Test
  void aMemberHasACompletePrefix() {
    nonMemberWith("[0,2,3]", "[[-1,0],[0,2],[1,1]]").breaks("prefix-complete");
  }

  /** Without w, the context would stay idle, and r could not be put before c. */
  @Test
  void aLetterThatChangesTheContextIsKept() {
    forgery("c w r in w r c")
        .set("/verdict", "'non-member'")
        .set("/witness", "{'source-prefixes':{'kept':[2,3],'steps':[]}}")
        .breaks("kept-context");
    forgery("a buffered read")
        .set("/verdict", "'non-member'")
        .set("/witness", "{'source-prefixes':{'kept':[1,2],'steps':[]}}")
        .breaks("kept-context");
  }

  private static ExpressionForgery nonMemberWith(String kept, String steps) {
    return forgery("w c r in w r c")
        .set("/verdict", "'non-member'")
        .set("/witness", "{'source-prefixes':{'kept':" + kept + ",'steps':" + steps + "}}");
  }
}
