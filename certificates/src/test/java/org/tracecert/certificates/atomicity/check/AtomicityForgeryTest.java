package org.tracecert.certificates.atomicity.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.atomicity.AtomicityCertificate;
import org.tracecert.certificates.atomicity.AtomicityCertificate.BlockCycle;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Link;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Serialisation;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Verdict;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.races.RaceSamples;

/** Each rule of atomicity rejects a forgery of its own. */
class AtomicityForgeryTest {
  private static final String LOST = "A:begin A:r(x) B:w(x) A:w(x) A:end";
  private static final String HARMLESS = "A:begin A:r(x) B:r(x) A:w(x) A:end";

  @Test
  void movesHaveToBeLegalAndToLeaveEachBlockTogether() {
    Moves toTheFront = new Moves(new int[] {2}, new int[] {0});
    assertThat(assertValid(atomic(HARMLESS, toTheFront)))
        .startsWith("an execution")
        .contains("(1 in all)");
    assertRejected("move-dependent", atomic(LOST, toTheFront));
    assertRejected("block-disturbed", atomic(HARMLESS, new Moves(new int[0], new int[0])));
  }

  @Test
  void anInnerEndDoesNotEndTheBlock() {
    assertRejected(
        "block-disturbed",
        atomic("A:begin A:begin A:end B:r(x) A:end", new Moves(new int[0], new int[0])));
  }

  @Test
  void aCycleIsClosedAndItsLinksAreDependences() {
    assertThat(assertValid(cycle(LOST, new Link(1, 2), new Link(2, 3)))).startsWith("no execution");
    assertRejected("link-dependent", cycle(HARMLESS, new Link(1, 2), new Link(2, 3)));
    assertRejected("link-order", cycle(HARMLESS, new Link(3, 2), new Link(2, 3)));
    assertRejected("link-blocks", cycle(HARMLESS, new Link(1, 3)));
    assertRejected("cycle-closed", cycle(HARMLESS, new Link(2, 3)));
    assertRejected("cycle-empty", cycle(HARMLESS));
  }

  @Test
  void theVerdictFitsTheWitness() {
    AtomicityCertificate valid = cycle(LOST, new Link(1, 2), new Link(2, 3));
    assertRejected(
        "verdict", new AtomicityCertificate(valid.problem(), Verdict.ATOMIC, valid.witness()));
  }

  private static AtomicityCertificate atomic(String log, Moves moves) {
    return new AtomicityCertificate(
        new AtomicityCertificate.Problem(RaceSamples.log(log)),
        Verdict.ATOMIC,
        new Serialisation(moves));
  }

  private static AtomicityCertificate cycle(String log, Link... links) {
    return new AtomicityCertificate(
        new AtomicityCertificate.Problem(RaceSamples.log(log)),
        Verdict.NOT_ATOMIC,
        new BlockCycle(List.of(links)));
  }
}
