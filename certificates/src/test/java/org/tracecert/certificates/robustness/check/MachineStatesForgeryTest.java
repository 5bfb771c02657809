package org.tracecert.certificates.robustness.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.robustness.RobustnessSamples.array;
import static org.tracecert.certificates.robustness.RobustnessSamples.object;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.MachineStates.Content;
import org.tracecert.certificates.robustness.MachineStates.Pending;
import org.tracecert.certificates.robustness.MachineStates.Processor;
import org.tracecert.certificates.robustness.MachineStates.Reach;
import org.tracecert.certificates.robustness.MachineStates.Snapshot;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.RobustnessSamples;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Location;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.tests.support.Certificates;

/** One forged set of machine states for each rule. */
class MachineStatesForgeryTest {
  private static final RobustnessCertificate SMALL =
      RobustnessSamples.explored(TrencherTexts.INTERRUPTED);
  private static final int[] NOTHING = {};
  private static final String STATES = "/witness/machine-states/states";

  /** In state 1, the first thread has buffered its first store. */
  static Stream<Arguments> forgeries() {
    String store = STATES + "/1/buffered/0";
    return Stream.of(
        edit("verdict", tree -> tree.put("verdict", "not-robust")),
        edit("start", tree -> array(tree, STATES).remove(0)),
        edit("closed", tree -> array(tree, store + "/reach/threads").removeAll()),
        edit("closed", tree -> object(tree, store).put("value", 7)),
        edit("acyclic", tree -> copy(tree, 0).put("cyclic", true)),
        edit("distinct", tree -> copy(tree, 0)),
        edit("distinct", tree -> array(copy(tree, 0), "/memory").add(content()).add(content())),
        edit("shape", tree -> array(tree, STATES + "/0/threads").remove(1)),
        edit("shape", tree -> array(tree, STATES + "/0/threads/0/registers").add(0)),
        edit("range", tree -> object(tree, STATES + "/0/threads/0").put("state", 99)),
        edit("range", tree -> object(tree, STATES + "/0").put("holder", 2)),
        edit("range", tree -> object(tree, store).put("thread", 2)),
        edit("range", tree -> array(tree, store + "/reach/threads").add(2)),
        edit("range", tree -> array(tree, store + "/reach/queued").add(1)),
        edit("range", tree -> array(tree, store + "/reach/forwarded").add(-1)),
        edit(
            "order",
            tree ->
                array(tree, STATES + "/1/buffered")
                    .insert(0, object(tree, store).deepCopy().put("thread", 1))));
  }

  @ParameterizedTest
  @MethodSource("forgeries")
  void aForgeryIsRejected(String rule, Consumer<ObjectNode> edit) {
    assertForgeryRejected(rule, SMALL, edit);
  }

  @Test
  void noStateCanBeLeftOut() {
    for (int state = 1; state < ((MachineStates) SMALL.witness()).states().size(); state++) {
      int removed = state;
      assertForgeryRejected("closed", SMALL, tree -> array(tree, STATES).remove(removed));
    }
  }

  @Test
  void aSetForTsoProvesNothingForPso() {
    assertForgeryRejected(
        "closed",
        RobustnessSamples.explored(TrencherTexts.MESSAGE_PASSING),
        tree -> object(tree, "/problem").put("model", "pso"));
  }

  private static ObjectNode copy(ObjectNode tree, int state) {
    ObjectNode copy = object(tree, STATES + "/" + state).deepCopy();
    array(tree, STATES).add(copy);
    return copy;
  }

  private static ObjectNode content() {
    return Certificates.parse("{\"address\": 0, \"value\": 1}");
  }

  private static Arguments edit(String rule, Consumer<ObjectNode> edit) {
    return Arguments.of(rule, edit);
  }

  /** The start of a thread with no transitions, and a state with these stores. */
  private static RobustnessCertificate withBuffer(List<Pending> buffered) {
    List<Processor> threads = List.of(new Processor(0, NOTHING));
    MachineStates set =
        new MachineStates(
            List.of(
                new Snapshot(threads, List.of(), -1, List.of(), false),
                new Snapshot(threads, List.of(), -1, buffered, false)));
    return new RobustnessCertificate(idleThread(List.of()), Verdict.ROBUST, set);
  }

  private static Pending store(int address, int[] stored, int... accessed) {
    return new Pending(0, address, 0, new Reach(NOTHING, stored, accessed, NOTHING, NOTHING));
  }

  @Test
  void aStoreThatHappensBeforeAnAccessOfItsAddressClosesACycle() {
    Certificates.assertValid(withBuffer(List.of(store(0, NOTHING, 1))));
    Certificates.assertRejected("closed", withBuffer(List.of(store(0, NOTHING, 0))));
  }

  /** Each later store would take on all that the first reaches. */
  @Test
  void aCommitBuildsNoStateLargerThanAllListed() {
    List<Pending> buffered = new ArrayList<>(Collections.nCopies(30, store(1, NOTHING, 0)));
    buffered.add(0, store(0, IntStream.rangeClosed(1, 200).toArray()));
    assertThat(Certificates.assertRejected("closed", withBuffer(buffered)))
        .contains("larger than all listed");
  }

  @Test
  void theStartHasTheInitialValues() {
    Snapshot start =
        new Snapshot(
            List.of(new Processor(0, NOTHING)), List.of(new Content(8, 5)), -1, List.of(), false);
    assertForgeryRejected(
        "start",
        new RobustnessCertificate(
            idleThread(List.of(new Location("x", 8, 5))),
            Verdict.ROBUST,
            new MachineStates(List.of(start))),
        tree -> object(tree, "/problem/program/locations/0").put("initial", 6));
  }

  private static RobustnessProblem idleThread(List<Location> locations) {
    Code idle = new Code("t", List.of("q"), List.of(), 0, List.of());
    return new RobustnessProblem(Buffering.TSO, new TransitionProgram(List.of(idle), locations));
  }
}
