package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.robustness.RobustnessSamples.array;
import static org.tracecert.certificates.robustness.RobustnessSamples.object;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.RobustnessSamples;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.tests.support.Certificates;

/** Forged sets of fences, and forged lower bounds. */
public class FencesForgeryTest {
  private static final FencesCertificate PAIR =
      RobustnessSamples.repaired(TrencherTexts.STORE_BUFFERING);

  private static final String BOUND = "/witness/bounds/0";

  @Test
  void theFencesMustBePlacesInOrder() {
    assertForgeryRejected(
        "range", PAIR, tree -> object(tree, "/verdict/fences/1").put("thread", 2));
    assertForgeryRejected("range", PAIR, tree -> object(tree, "/verdict/fences/1").put("state", 3));
    assertForgeryRejected(
        "order", PAIR, tree -> object(tree, "/verdict/fences/1").put("thread", 0));
  }

  @Test
  void aFenceInTheWrongPlaceRepairsNothing() {
    assertForgeryRejected(
        "exposed", PAIR, tree -> object(tree, "/verdict/fences/1").put("state", 0));
  }

  @Test
  void aNeedlessFenceIsNotSmallest() {
    assertForgeryRejected("smallest", PAIR, FencesForgeryTest::addFence);
  }

  @Test
  void oneViolationCannotCountTwice() {
    assertForgeryRejected(
        "disjoint", PAIR, tree -> array(addFence(tree), "/witness/bounds").add(tree.at(BOUND)));
  }

  @Test
  void everyCaseNeedsAViolationThatItDoesNotStop() {
    assertForgeryRejected("cases", PAIR, tree -> object(addFence(tree), BOUND).put("fences", 2));
    assertForgeryRejected(
        "unstopped",
        PAIR,
        tree -> array(object(addFence(tree), BOUND).put("fences", 2), "/splits").add(0));
    assertForgeryRejected("cases", PAIR, tree -> array(tree, BOUND + "/splits").removeAll());
    assertForgeryRejected("cases", PAIR, tree -> array(tree, BOUND + "/splits").add(0));
    assertForgeryRejected("range", PAIR, tree -> array(tree, BOUND + "/splits").set(0, 1));
    assertForgeryRejected("positive", PAIR, tree -> object(tree, BOUND).put("fences", 0));
  }

  @Test
  void theViolationsAreReplayed() {
    assertForgeryRejected(
        "edge", PAIR, tree -> object(tree, BOUND + "/violations/0/cycle/0").put("order", "rf"));
  }

  public static ObjectNode addFence(ObjectNode tree) {
    array(tree, "/verdict/fences").addObject().put("thread", 1).put("state", 2);
    return tree;
  }

  @Test
  void machineStatesAreOfTheRepairedProgramAndStandAlone() {
    FencesCertificate repair =
        RobustnessSamples.repaired(TrencherTexts.BUFFERING_BEFORE_NO_NORMAL_FORM);
    assertForgeryRejected(
        "closed", repair, tree -> object(tree, "/verdict/fences/0").put("state", 0));
    assertForgeryRejected("one-set", repair, tree -> object(tree, "/witness").remove("explored"));
    JsonNode other = Certificates.tree(PAIR).at("/witness/repaired");
    assertForgeryRejected(
        "one-set", repair, tree -> object(tree, "/witness").set("repaired", other));
  }
}
