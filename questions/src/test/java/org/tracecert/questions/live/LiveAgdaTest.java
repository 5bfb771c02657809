package org.tracecert.questions.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tracecert.certificates.live.check.LiveForgeries.about;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.live.LiveExport;
import org.tracecert.agda.locks.LockClaimBatch;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.Objective;
import org.tracecert.engines.live.LiveAnswers;
import org.tracecert.engines.live.PhilosopherRings;
import org.tracecert.engines.live.RandomLivePrograms;
import org.tracecert.questions.examination.QuestionKinds;

/** Agda on certificates of {@code live}, without the checker. */
class LiveAgdaTest {
  private static final String KEEPER =
      """
      lock a
      proc use(x) { acq x; used: skip; rel x }
      process main { spawn user(a, new); acq a; skip }
      process user(x, y) { loop { call use(y) }; call use(y); call use(x); stuck: acq x }
      """;
  private static final String USES_THEN_WAITS =
      """
      state root priority 1
      state user priority 1
      root: spawn(user) -> root user
      root: step in main -> root
      root: end
      user: step not in main -> user
      user: wait at stuck
      """;

  /** T may take a each time that U lets go of it, so only an unfair run starves T. */
  private static final String RIVALS =
      """
      lock a
      thread T { forever { acq a; eat: rel a } }
      thread U { forever { acq a; rel a } }
      """;

  /** T waits for ever only if U keeps a. V always holds a lock when its round begins. */
  private static final String HOARDER =
      """
      lock a, b
      proc serve { acq b; rel b; call serve }
      thread T { forever { acq a; eat: rel a } }
      thread U { either { skip } or { acq a; call serve } }
      thread V { acq b; forever { rel b; acq b } }
      """;

  /** T walks a tree of any depth, and may recurse for ever. */
  private static final String WALKER =
      """
      lock a
      proc log { acq a; logged: rel a }
      proc walk { either { call log } or { call walk; call walk; skip } }
      thread T { call walk; done: skip }
      thread U { acq a; rel a }
      """;

  /** T starves only by recursing for ever. Its rounds begin inside a call that returns. */
  private static final String DIVER =
      """
      lock a
      proc leave { rel a; skip }
      proc dive { call leave; acq a; either { rel a } or { call dive; skip } }
      thread T { forever { acq a; call dive; done: skip } }
      """;

  /** T passes eat only finitely often, and so does not keep coming to the odd priority 1. */
  private static final String T_FASTS =
      """
      state other priority 0
      state fasting priority 0
      state fed priority 1
      other: spawn(T) -> other fasting
      other: spawn(U) -> other other
      other: step -> other
      other: end
      other: wait
      fasting: step not at eat -> fasting
      fasting: step at eat -> fed
      fasting: wait
      fed: step -> fasting
      fed: wait
      """;

  @Test
  void agdaProvesRunsAndTheirAbsence() {
    LockClaimBatch batch = new LockClaimBatch();
    String seats = LiveAnswers.example("three-seats.locks");
    String eats = LiveAnswers.example("everyone-eats.pta") + " --finite";
    String rootRuns = LiveAnswers.example("root-runs.pta");
    proves(batch, PhilosopherRings.threads(3, false), "deadlock", "HasFiniteFairRun");
    proves(batch, KEEPER, USES_THEN_WAITS, "HasFiniteFairRun");
    proves(batch, LiveAnswers.example("ring.locks"), eats, "HasInfiniteFairRun");
    proves(batch, LiveAnswers.example("word.locks"), rootRuns, "HasInfiniteFairRun");
    proves(batch, HOARDER, "blocked:T", "HasInfiniteFairRun");
    proves(batch, HOARDER, "starves:T:eat", "HasInfiniteFairRun");
    proves(batch, HOARDER, "deadlock", "¬ HasFairRun");
    proves(batch, WALKER, "blocked", "¬ HasFairRun");
    proves(batch, DIVER, "starves:T:done", "HasInfiniteFairRun");
    proves(batch, seats, "blocked", "¬ HasFairRun");
    proves(batch, RIVALS, "starves:T:eat --finite", "¬ HasFairRun");
    proves(batch, RIVALS, T_FASTS, "¬ HasFairRun");
    batch.verify();
  }

  @Test
  void agdaRejectsWhatIsNoFairRunWithTheObjective() {
    LiveCertificate valid = LiveAnswers.solve(KEEPER, USES_THEN_WAITS);
    String unused = USES_THEN_WAITS.replace("not in main", "not at used");
    LiveProblem starves = LiveAnswers.problem(RIVALS, "starves:T:eat");
    LiveProblem fasts = LiveAnswers.problem(RIVALS, T_FASTS);
    List<int[]> spawns = List.of(new int[] {0, 0, 0, 1}, new int[] {0, 0, 0, 0});
    List<int[]> onlyU = List.of(new int[] {2, 0, 0}, new int[] {2, 0, 0});
    List<int[]> both = new ArrayList<>(onlyU);
    both.addAll(List.of(new int[] {1, 0, 1}, new int[] {1, 0, 2}));
    List<int[]> once = Stream.concat(spawns.stream(), both.stream()).toList();
    LiveProblem evenFed = LiveAnswers.problem(RIVALS, T_FASTS.replace("priority 1", "priority 2"));
    LiveProblem uNeverWaits =
        LiveAnswers.problem(
            RIVALS.replace("U { forever { acq a; rel a } }", "U { skip }"),
            T_FASTS
                .replace("priority 1", "priority 2")
                .replace("other: end", "other: end not in U"));
    List<int[]> uEnds = List.of(once.get(0), once.get(1), once.get(2), once.get(4), once.get(5));
    new LockClaimBatch()
        .rejects("nobody waits", claim(about(valid, KEEPER, new Objective.Blocked("main"))))
        .rejects(
            "no rule", claim(about(valid, KEEPER, LiveAnswers.problem(KEEPER, unused).objective())))
        .rejects("stops early", LiveExport.finiteRun(starves, spawns))
        .rejects("unfair", LiveExport.lasso(starves, spawns, onlyU))
        .rejects("nobody starves", LiveExport.lasso(starves, spawns, both))
        .rejects("no cycle", LiveExport.lasso(evenFed, once, both.subList(0, 1)))
        .rejects(
            "a deadlock", LiveExport.lasso(LiveAnswers.problem(RIVALS, "deadlock"), spawns, both))
        .rejects("odd priority", LiveExport.lasso(fasts, once, both))
        .accepts("even priority", LiveExport.lasso(evenFed, once, both))
        .rejects("no leaf", LiveExport.lasso(uNeverWaits, uEnds, both.subList(2, 4)))
        .verify();
  }

  @Test
  void agdaRejectsASafeAnswerAttachedToAnUnsafeProgram() {
    LiveCertificate safe = LiveAnswers.solve(RIVALS, "blocked");
    Objective evenFed =
        LiveAnswers.problem(RIVALS, T_FASTS.replace("priority 1", "priority 2")).objective();
    new LockClaimBatch()
        .rejects(
            "deadlock",
            claim(about(safe, PhilosopherRings.threads(2, false), new Objective.Deadlock())))
        .rejects("blocked", claim(about(safe, HOARDER, new Objective.Blocked("T"))))
        .rejects("starves", claim(about(safe, HOARDER, new Objective.Starves("T", "eat"))))
        .rejects("automaton", claim(about(safe, RIVALS, evenFed)))
        .verify();
  }

  /** The game and the graph of all configurations share nothing, so each tests the other. */
  @Test
  void agdaAgreesWithTheGameOnRandomPrograms() {
    LockClaimBatch batch = new LockClaimBatch();
    for (int seed = 0; seed < 3; seed++) {
      String text = RandomLivePrograms.threads(seed);
      LiveCertificate answer = LiveAnswers.solve(text, "starves:p0:l0");
      batch.accepts(text, claim(answer));
      if (answer.verdict() == LiveVerdict.FOUND) {
        batch.rejects(text, LiveExport.noRun(answer.problem()));
      }
    }
    batch.verify();
  }

  @Test
  void agdaSaysWhyItHasNoOpinion() {
    String turned = LiveAnswers.example("ring-turned.locks");
    // Returning for ever would starve T, but each call on the way down passes the label.
    String descent =
        "proc p { down: skip; either { skip } or { call p; skip } }\nthread T { forever { call p } }";
    String hiring = "proc hire { spawn w }\nprocess w { skip }\nthread T { forever { call hire } }";
    declines(turned, "blocked", "spawns for ever");
    declines(turned, "deadlock", "without bound");
    declines(hiring, "deadlock", "may spawn without bound");
    declines(descent, "starves:T:down", "how deep a recursion goes");
    declines(PhilosopherRings.threads(8, true), "deadlock", "takes at most");
  }

  private static void proves(LockClaimBatch batch, String program, String objective, String what) {
    AgdaClaim claim = claim(LiveAnswers.solve(program, objective));
    assertThat(claim.generated().get("Claim")).as(objective).contains("claim : " + what);
    batch.accepts(objective + "\n" + program, claim);
  }

  private static void declines(String program, String objective, String reason) {
    LiveCertificate certificate = LiveAnswers.solve(program, objective);
    assertThatThrownBy(() -> claim(certificate))
        .isInstanceOf(NoOpinion.class)
        .hasMessageContaining(reason);
  }

  private static AgdaClaim claim(LiveCertificate certificate) {
    return QuestionKinds.of(certificate).agda().apply(certificate);
  }
}
