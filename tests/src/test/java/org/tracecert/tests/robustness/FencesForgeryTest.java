package org.tracecert.tests.robustness;

import static org.tracecert.tests.robustness.Samples.array;
import static org.tracecert.tests.robustness.Samples.object;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.FencesCertificate;

/** Forged sets of fences, and forged lower bounds. */
class FencesForgeryTest {
  private static final FencesCertificate PAIR =
      Programs.repair(Buffering.TSO, Programs.STORE_BUFFERING);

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

  static ObjectNode addFence(ObjectNode tree) {
    array(tree, "/verdict/fences").addObject().put("thread", 1).put("state", 2);
    return tree;
  }
}
