package org.tracecert.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;
import static org.tracecert.tests.support.Certificates.assertRejected;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.live.Colours;
import org.tracecert.certificates.live.Goal;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.Position;
import org.tracecert.certificates.live.Routine;
import org.tracecert.certificates.live.State;
import org.tracecert.tests.support.Certificates;

/** Each rule of the checker, against a certificate that breaks it. */
class ForgeryTest {
  private static final String CROSSED =
      "lock a, b\nthread one { acq a; acq b; rel b; rel a }\nthread two { acq b; acq a; rel a; rel b }";
  private static final String SPINS = "process main { forever { spin: skip } }";
  private static final String ODD = "state q priority 1\nstate unused priority 0\nq: step -> q";
  private static final String EVEN = "state q priority 0\nstate unused priority 1\nq: step -> q";

  private final LiveCertificate run = Live.solve(CROSSED, "deadlock");
  private final LiveCertificate calls = Live.solve(Live.example("workers.locks"), "blocked");

  static ArrayNode array(JsonNode tree, String pointer) {
    return (ArrayNode) tree.at(pointer);
  }

  static ObjectNode object(JsonNode tree, String pointer) {
    return (ObjectNode) tree.at(pointer);
  }

  /** The certificate's verdict and witness, as the answer to another problem. */
  static LiveCertificate about(LiveCertificate certificate, String program, String objective) {
    return new LiveCertificate(
        Live.problem(program, objective), certificate.verdict(), certificate.witness());
  }

  static LiveCertificate without(LiveCertificate certificate, int position) {
    LiveWitness.Strategy strategy = (LiveWitness.Strategy) certificate.witness();
    List<Position> rest = new ArrayList<>(strategy.positions());
    rest.remove(position);
    return new LiveCertificate(
        certificate.problem(),
        certificate.verdict(),
        new LiveWitness.Strategy(
            strategy.routines(), strategy.states(), strategy.summaries(), rest));
  }

  @Test
  void theWitnessHasToBeForTheVerdict() {
    assertForgeryRejected("verdict", run, tree -> tree.put("verdict", "none"));
    assertForgeryRejected("verdict", calls, tree -> tree.put("verdict", "found"));
  }

  @Test
  void theProgramHasToBeWellFormedAndNested() {
    assertForgeryRejected(
        "program", run, tree -> object(tree, "/problem/program/threads/0").put("name", ""));
    assertRejected(
        "nested", about(run, CROSSED.replace("rel b; rel a", "rel a; rel b"), "deadlock"));
    assertRejected("nested", about(run, CROSSED.replace("rel b; rel a", "acq a"), "deadlock"));
    assertRejected(
        "nested",
        about(
            run,
            CROSSED.replace("rel b; rel a", "rel b; rel a; call f") + "\nproc f { rel a }",
            "deadlock"));
  }

  @Test
  void theObjectiveHasToBeWellFormed() {
    LiveCertificate valid = Live.solve(SPINS, EVEN);
    String automaton = "/problem/objective/automaton";
    assertForgeryRejected(
        "objective", valid, tree -> array(tree, automaton + "/priorities").add(64));
    assertForgeryRejected(
        "objective", valid, tree -> array(tree, automaton + "/priorities").add(-2));
    assertForgeryRejected(
        "objective", valid, tree -> array(tree, automaton + "/priorities").removeAll());
    assertForgeryRejected(
        "objective", valid, tree -> array(tree, automaton + "/rules/0/to").add(0));
    assertForgeryRejected(
        "objective", valid, tree -> object(tree, automaton + "/rules/0").put("from", 2));
    assertForgeryRejected(
        "objective",
        calls,
        tree -> object(tree, "/problem/objective/blocked").put("process", "nobody"));
  }

  @Test
  void theTablesHaveToMakeSense() {
    String witness = "/witness/run-tree";
    assertForgeryRejected(
        "routine",
        run,
        tree ->
            array(tree, witness + "/routines")
                .addObject()
                .put("process", "three")
                .putArray("slots"));
    assertForgeryRejected(
        "state", run, tree -> object(tree, witness + "/states/1/colours").put("due", 7));
    assertForgeryRejected(
        "state", run, tree -> array(tree, witness + "/states/1/colours/held").add(-1));
    assertForgeryRejected(
        "state", run, tree -> object(tree, witness + "/states/1").put("best", Integer.MAX_VALUE));
    assertForgeryRejected(
        "reference", run, tree -> object(tree, witness + "/nodes/1/position").put("state", 99));
    assertForgeryRejected(
        "reference", run, tree -> object(tree, witness + "/nodes/1/position").put("point", 3));
    assertForgeryRejected(
        "reference", run, tree -> array(tree, witness + "/nodes/1/children").add(-1));
    assertForgeryRejected(
        "ranks", run, tree -> array(tree, witness + "/nodes/1/position/ranks").removeAll());
    assertForgeryRejected(
        "duplicate",
        run,
        tree -> array(tree, witness + "/nodes").add(tree.at(witness + "/nodes/1")));
  }

  @Test
  void prioritiesAndSlotsGoUpToTheirLimits() {
    assertThat(Live.found(SPINS, "state q priority 63\nq: step -> q")).isFalse();
    String free = "/witness/run-tree/states/1/colours/free";
    assertForgeryRejected("move", run, tree -> array(tree, free).add(999));
    assertForgeryRejected("state", run, tree -> array(tree, free).add(1_000));
  }

  @Test
  void aStateHasOneSpellingAndRanksAreNotNegative() {
    String state = "/witness/run-tree/states/1";
    assertForgeryRejected("state", run, tree -> object(tree, state).put("objective", -1));
    assertForgeryRejected("state", run, tree -> object(tree, state).put("objective", 2));
    assertForgeryRejected("state", run, tree -> array(tree, state + "/colours/free").add(9).add(8));
    assertForgeryRejected(
        "state",
        run,
        tree -> {
          array(tree, state + "/colours/free").add(9);
          array(tree, state + "/colours/settled").add(9);
        });
    assertForgeryRejected(
        "ranks", run, tree -> array(tree, "/witness/run-tree/nodes/1/position/ranks").set(1, -1));
  }

  @Test
  void aGuardKeepsARuleFromAProcess() {
    String program = SPINS + "\nprocess other { skip }";
    String objective = "state q priority 0\nq: step not in %s -> q";
    LiveCertificate found = Live.solve(program, objective.formatted("other"));
    assertThat(found.verdict()).isEqualTo(LiveVerdict.FOUND);
    assertRejected("move", about(found, program, objective.formatted("main")));
  }

  @Test
  void aWitnessBeginsAtTheStart() {
    assertRejected("start", without(calls, 0));
    assertForgeryRejected(
        "start", calls, tree -> array(tree, "/witness/strategy/positions").removeAll());
    assertForgeryRejected(
        "start", run, tree -> array(tree, "/witness/run-tree/states/0/colours/settled").add(0));
  }

  @Test
  void aRunTreeFollowsTheProgram() {
    assertRejected(
        "move",
        about(
            run,
            CROSSED.replace("acq b; acq a; rel a; rel b", "acq a; acq b; rel b; rel a"),
            "deadlock"));
    assertForgeryRejected(
        "move", run, tree -> object(tree, "/witness/run-tree/nodes/0").put("move", 1));
    assertForgeryRejected(
        "move",
        run,
        tree -> object(tree, "/witness/run-tree/nodes/0").put("move", -1).putArray("children"));
    assertRejected("move", about(Live.solve(CROSSED, "blocked:one"), CROSSED, "blocked:two"));
  }

  @Test
  void aProcessMayNotWaitForALockThatIsReleased() {
    String program = "lock a\nthread keeper { acq a; %s }\nthread user { acq a; rel a }";
    assertRejected(
        "move",
        about(
            Live.solve(program.formatted("skip"), "deadlock"),
            program.formatted("rel a"),
            "deadlock"));
  }

  @Test
  void aCycleOfARunTreeHasToBeAccepting() {
    assertForgeryRejected(
        "progress",
        Live.solve("process main { spawn idle }\nprocess idle { here: skip }", "starves:idle:here"),
        tree ->
            tree.findValues("ranks")
                .forEach(ranks -> ((ArrayNode) ranks).removeAll().add(0).add(0)));
    assertRejected("progress", spinning(LiveVerdict.FOUND, 1));
    Certificates.assertValid(spinning(LiveVerdict.FOUND, 2));
  }

  @Test
  void aCycleOfAStrategyHasToBeRejecting() {
    assertRejected("progress", spinning(LiveVerdict.NONE, 2));
    Certificates.assertValid(spinning(LiveVerdict.NONE, 1));
  }

  /**
   * The only play of a process that spins in a state of this priority, claimed for either player.
   */
  static LiveCertificate spinning(LiveVerdict verdict, int priority) {
    LiveProblem problem =
        Live.problem(
            SPINS, "state q priority %d\nstate top priority 2\nq: step -> q".formatted(priority));
    Colours blank = new Colours(List.of(), List.of(), List.of(), List.of(), List.of(), 0, false);
    List<State> states = List.of(new State(0, 0, blank), new State(0, priority, blank));
    List<Routine> routines = List.of(new Routine("main", null, List.of()));
    Position start = new Position(0, 0, 0, new Goal.Stay(), List.of(1, 1));
    Position loop = new Position(0, 0, 1, new Goal.Stay(), List.of(0, 0));
    List<LiveWitness.Node> nodes =
        List.of(
            new LiveWitness.Node(start, 0, List.of(1)), new LiveWitness.Node(loop, 0, List.of(1)));
    return new LiveCertificate(
        problem,
        verdict,
        verdict == LiveVerdict.FOUND
            ? new LiveWitness.RunTree(routines, states, nodes)
            : new LiveWitness.Strategy(routines, states, List.of(), List.of(start, loop)));
  }

  @Test
  void aStrategyHasToAnswerEachMove() {
    LiveCertificate turned = Live.solve(Live.example("ring-turned.locks"), "deadlock");
    assertRejected("closed", without(turned, 1));
    assertRejected("progress", about(Live.solve(SPINS, ODD), SPINS, EVEN));
    assertRejected(
        "closed",
        about(
            Live.solve(CROSSED + "\nthread three { skip }", "blocked:three"),
            CROSSED + "\nthread three { skip }",
            "blocked:two"));
  }

  @Test
  void aSummaryMayLeaveOutNoWayToReturn() {
    String summaries = "/witness/strategy/summaries";
    assertForgeryRejected(
        "closed",
        calls,
        tree -> tree.findValues("exits").forEach(exits -> ((ArrayNode) exits).removeAll()));
    assertForgeryRejected(
        "summary", calls, tree -> object(tree, summaries + "/0").put("routine", 0));
    assertForgeryRejected(
        "duplicate", calls, tree -> array(tree, summaries).add(tree.at(summaries + "/0")));
  }
}
