package org.tracecert.certificates.live.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.certificates.live.check.LiveForgeries.SPINS;
import static org.tracecert.certificates.live.check.LiveForgeries.about;
import static org.tracecert.certificates.live.check.LiveForgeries.array;
import static org.tracecert.certificates.live.check.LiveForgeries.object;
import static org.tracecert.certificates.live.check.LiveForgeries.spinning;
import static org.tracecert.certificates.live.check.LiveForgeries.stepping;
import static org.tracecert.certificates.live.check.LiveForgeries.without;
import static org.tracecert.certificates.locks.StoredAnswers.live;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;
import static org.tracecert.tests.support.Certificates.assertRejected;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.tests.support.Certificates;

/** Each rule of the checker, against a certificate that breaks it. */
class LiveForgeryTest {
  private static final String CROSSED =
      "lock a, b\nthread one { acq a; acq b; rel b; rel a }\nthread two { acq b; acq a; rel a; rel b }";
  private static final String WORKERS =
      """
      lock log
      process main { forever { spawn worker(new) } }
      process worker(data) { acq data; call walk; rel data; done: skip }
      proc walk { either { acq log; rel log } or { call walk; call walk } }
      """;
  private static final String TURNED =
      """
      process main { spawn first(new, new) }
      process first(l, r) { spawn phil(l, r); spawn next(r, new, l) }
      process next(l, r, f) {
        either { spawn phil(f, l) } or { spawn phil(l, r); spawn next(r, new, f) }
      }
      process phil(l, r) { forever { acq l; acq r; eat: skip; rel r; rel l } }
      """;
  private static final Objective DEADLOCK = new Objective.Deadlock();

  private final LiveCertificate run = live("crossed-deadlock", CROSSED);
  private final LiveCertificate calls = live("workers-blocked", WORKERS);

  @Test
  void theWitnessHasToBeForTheVerdict() {
    assertForgeryRejected("verdict", run, tree -> tree.put("verdict", "none"));
    assertForgeryRejected("verdict", calls, tree -> tree.put("verdict", "found"));
  }

  @Test
  void aGateHasToBeHeldByBothSidesOfAWait() {
    String gated =
        """
        lock g, h, a, b
        thread one { acq g; acq a; acq b; rel b; rel a; rel g }
        thread two { acq g; acq b; acq a; rel a; rel b; rel g }
        """;
    String twoGates =
        gated.replace("acq g; acq b", "acq h; acq b").replace("rel b; rel g", "rel b; rel h");
    assertRejected("closed", about(live("gated", gated), twoGates, DEADLOCK));
  }

  @Test
  void theProgramHasToBeWellFormedAndNested() {
    assertForgeryRejected(
        "program", run, tree -> object(tree, "/problem/program/threads/0").put("name", ""));
    assertRejected("nested", about(run, CROSSED.replace("rel b; rel a", "rel a; rel b"), DEADLOCK));
    assertRejected("nested", about(run, CROSSED.replace("rel b; rel a", "acq a"), DEADLOCK));
    assertRejected(
        "nested",
        about(
            run,
            CROSSED.replace("rel b; rel a", "rel b; rel a; call f") + "\nproc f { rel a }",
            DEADLOCK));
  }

  @Test
  void theObjectiveHasToBeWellFormed() {
    LiveCertificate valid = live("spins-even", SPINS);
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
  void aLabelHasToBeOneOfItsProcess() {
    String program = "process main { spawn idle }\nprocess idle { here: skip }";
    LiveCertificate starves = live("idle-starves", program);
    assertRejected(
        "objective", about(starves, program, new Objective.Starves("idle", "h\u0435re")));
    assertRejected("objective", about(starves, program, new Objective.Starves("main", "here")));
    assertRejected("objective", about(starves, program, new Objective.Starves("nobody", "here")));
    assertThat(Certificates.assertValid(starves)).contains("of \"idle\" passes \"here\"");
  }

  /** The added rule never applies, so the witness still fits. */
  @Test
  void anAutomatonNamesOnlyWhatTheProgramHas() {
    LiveCertificate valid = spinning(LiveVerdict.FOUND, 2);
    List<Rule> strays = new ArrayList<>();
    for (Rule.Event event : Rule.Event.values()) {
      int targets =
          event == Rule.Event.SPAWN
              ? 2
              : event == Rule.Event.WAIT || event == Rule.Event.END ? 0 : 1;
      strays.add(new Rule(1, event, "spin", List.of(), Collections.nCopies(targets, 1)));
    }
    for (Rule.Test test : Rule.Test.values()) {
      strays.add(
          new Rule(1, Rule.Event.END, null, List.of(new Rule.Guard(test, "other")), List.of()));
    }
    Objective.Automaton honest = (Objective.Automaton) valid.problem().objective();
    for (Rule stray : strays) {
      Objective forged =
          new Objective.Automaton(honest.priorities(), List.of(honest.rules().get(0), stray));
      assertRejected("objective", about(valid, SPINS, forged));
    }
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
    assertThat(live("spins-priority-63", SPINS).verdict()).isEqualTo(LiveVerdict.NONE);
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
    LiveCertificate found = live("spins-not-in-other", program);
    assertThat(found.verdict()).isEqualTo(LiveVerdict.FOUND);
    assertRejected(
        "move",
        about(found, program, stepping(List.of(0), new Rule.Guard(Rule.Test.NOT_IN, "main"))));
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
            DEADLOCK));
    assertForgeryRejected(
        "move", run, tree -> object(tree, "/witness/run-tree/nodes/0").put("move", 1));
    assertForgeryRejected(
        "move",
        run,
        tree -> object(tree, "/witness/run-tree/nodes/0").put("move", -1).putArray("children"));
    assertRejected(
        "move", about(live("crossed-blocked-one", CROSSED), CROSSED, new Objective.Blocked("two")));
  }

  @Test
  void aProcessMayNotWaitForALockThatIsReleased() {
    String program = "lock a\nthread keeper { acq a; %s }\nthread user { acq a; rel a }";
    assertRejected(
        "move",
        about(
            live("keeper-deadlock", program.formatted("skip")),
            program.formatted("rel a"),
            DEADLOCK));
  }

  @Test
  void aCycleOfARunTreeHasToBeAccepting() {
    assertForgeryRejected(
        "progress",
        live("idle-starves", "process main { spawn idle }\nprocess idle { here: skip }"),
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

  @Test
  void aStrategyHasToAnswerEachMove() {
    LiveCertificate turned = live("turned-deadlock", TURNED);
    assertRejected("closed", without(turned, 1));
    assertRejected("progress", about(live("spins-odd", SPINS), SPINS, stepping(List.of(0, 1))));
    assertRejected(
        "closed",
        about(
            live("bystander-blocked", CROSSED + "\nthread three { skip }"),
            CROSSED + "\nthread three { skip }",
            new Objective.Blocked("two")));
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
