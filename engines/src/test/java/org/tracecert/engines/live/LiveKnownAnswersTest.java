package org.tracecert.engines.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs whose answers are known by reasoning, most of them beyond any explicit search. */
class LiveKnownAnswersTest {
  /** Each process ends, though there may be infinitely many. */
  private static final String ALL_END =
      """
      state run priority 1
      state new priority 2
      run: step -> run
      run: spawn -> run new
      run: end
      new: step -> run
      new: spawn -> run new
      new: end
      """;

  @ParameterizedTest
  @CsvSource({
    "ring, deadlock, true",
    "ring, blocked --finite, true",
    "ring, blocked:next, false",
    "ring, starves:phil:eat --finite, true",
    "ring-turned, deadlock, false",
    "ring-turned, blocked --finite, false",
    "ring-turned, blocked, true",
    "ring-turned, blocked:phil, true",
    "ring-turned, starves:phil:eat, true",
    "ring-turned, starves:phil:eat --finite, false",
    "ring-either, deadlock, true",
    "workers, deadlock, false",
    "workers, blocked, false",
    "workers, starves:worker:done, true",
    "workers, starves:worker:done --finite, false",
  })
  void examples(String name, String objective, boolean found) {
    assertThat(LiveAnswers.found(LiveAnswers.example(name + ".locks"), objective)).isEqualTo(found);
  }

  /** Figure 1 of the paper: in a finite ring, if anyone eats for ever, then everyone does. */
  @Test
  void inFigure1NobodyStarvesWhileAnotherEats() {
    String oneEatsOneStarves =
        """
        state both priority 1
        state eater priority 1
        state starver priority 1
        state hungry priority 1
        state fed priority 2
        state starved priority 0
        state any priority 0
        both: spawn -> both any
        both: spawn -> any both
        both: spawn -> eater starver
        both: spawn -> starver eater
        eater: spawn -> eater any
        eater: spawn -> any eater
        eater: step in phil -> hungry
        hungry: step not at eat -> hungry
        hungry: step at eat -> fed
        fed: step -> hungry
        starver: spawn -> starver any
        starver: spawn -> any starver
        starver: step -> starver
        starver: step in phil -> starved
        starver: wait in phil
        starved: step not at eat -> starved
        starved: wait
        any: step -> any
        any: spawn -> any any
        any: wait
        any: end
        """;
    String ring = LiveAnswers.example("ring-either.locks");
    assertThat(LiveAnswers.found(ring, oneEatsOneStarves + " --finite")).isFalse();
    String twoTables = ring.replace("first(new, new)", "first(new, new); spawn first(new, new)");
    assertThat(LiveAnswers.found(twoTables, oneEatsOneStarves + " --finite")).isTrue();
    assertThat(LiveAnswers.found(ring, LiveAnswers.example("everyone-eats.pta") + " --finite"))
        .isTrue();
  }

  /** Figure 2 of the paper: only a finite word that the automaton accepts lets the root run. */
  @Test
  void inFigure2LocksSimulateAnAutomaton() {
    String word = LiveAnswers.example("word.locks");
    String runs = LiveAnswers.example("root-runs.pta");
    assertThat(LiveAnswers.found(word, runs)).isTrue();
    assertThat(LiveAnswers.found(word.replace("spawn take(even) }", "spawn take(odd) }"), runs))
        .isFalse();
  }

  @Test
  void aLockThatAnEndedProcessHoldsStaysTaken() {
    String program =
        "lock a\nthread keeper { acq a }\nthread user { forever { acq a; use: skip; rel a } }";
    assertThat(LiveAnswers.found(program, "deadlock")).isTrue();
    assertThat(LiveAnswers.found(program, "blocked:keeper")).isFalse();
    assertThat(LiveAnswers.found("lock a\nthread keeper { acq a }", "deadlock")).isFalse();
  }

  @Test
  void aRunningProcessCanHoldALockForEver() {
    String program =
        "lock a\nthread hog { acq a; forever { spin: skip } }\nthread user { acq a; rel a }";
    assertThat(LiveAnswers.found(program, "deadlock")).isFalse();
    assertThat(LiveAnswers.found(program, "blocked:user")).isTrue();
    assertThat(LiveAnswers.found(program, "starves:hog:spin")).isFalse();
  }

  @Test
  void strongFairnessServesWhoeverIsEnabledAgainAndAgain() {
    String program =
        "lock a\nthread hog { forever { acq a; rel a } }\nthread user { acq a; rel a }";
    assertThat(LiveAnswers.found(program, "blocked")).isFalse();
  }

  @Test
  void aProcessCanRecurseForEver() {
    String threads = "lock a\nthread deep { acq a; call f; rel a }\nthread user { acq a; rel a }\n";
    assertThat(LiveAnswers.found(threads + "proc f { loop { call f }; skip }", "blocked:user"))
        .isTrue();
    assertThat(LiveAnswers.found(threads + "proc f { call f; skip }", "deadlock")).isFalse();
    assertThat(LiveAnswers.found(threads + "proc f { call f; skip }", ALL_END)).isFalse();
    assertThat(LiveAnswers.found(threads + "proc f { skip }", "blocked:user")).isFalse();
  }

  @Test
  void aLockThatIsFreeOnlyInsideCallsIsNotKept() {
    String program =
        """
        lock a
        proc breathe { rel a; acq a }
        thread diver { acq a; forever { dive: call breathe } }
        thread user { acq a; rel a }
        """;
    assertThat(LiveAnswers.found(program, "blocked")).isFalse();
    assertThat(LiveAnswers.found(program, "blocked:diver")).isFalse();
    assertThat(
            LiveAnswers.found(
                program.replace("acq a; rel a }", "here: acq a; rel a }"), "starves:user:here"))
        .isTrue();
  }

  @Test
  void aReturnGoesToItsOwnCaller() {
    String program =
        """
        lock a, b
        proc f { either { skip } or { call f; call f } }
        thread one { acq a; call f; rel a; call f; acq b; call f; rel b }
        thread two { acq b; acq a; rel a; rel b }
        """;
    assertThat(LiveAnswers.found(program, "deadlock")).isFalse();
  }

  @Test
  void processesSpawnedInsideACallThatReturnsCount() {
    String program =
        """
        lock a
        proc grow { either { spawn keeper } or { call grow; call grow } }
        process keeper { acq a }
        process main { call grow }
        """;
    assertThat(LiveAnswers.found(program, "deadlock")).isTrue();
    assertThat(LiveAnswers.found(program, ALL_END)).isTrue();
    assertThat(
            LiveAnswers.found(
                program.replace("{ call grow }", "{ call grow; call grow }"), ALL_END))
        .isFalse();
  }

  /** Condition F3 of Lemma 11: each user acts only once, but there is no last one. */
  @Test
  void aLockCannotBeKeptAfterInfinitelyManyUses() {
    String program =
        """
        lock a
        process main { spawn keeper; spawn source }
        process keeper { acq a }
        process source { spawn user; spawn source }
        process user { acq a; rel a }
        """;
    assertThat(LiveAnswers.found(program, ALL_END)).isFalse();
    assertThat(
            LiveAnswers.found(
                program.replace("keeper { acq a }", "keeper { acq a; rel a }"), ALL_END))
        .isTrue();
  }

  /** Condition F4: each would have to use the other's lock before that is taken for ever. */
  @Test
  void locksAreKeptInSomeOrder() {
    String program =
        "lock a, b\nthread one { acq a; acq b; rel b }\nthread two { acq b; acq a; rel a }";
    assertThat(LiveAnswers.found(program, ALL_END)).isFalse();
    assertThat(LiveAnswers.found(program.replace("acq b; acq a; rel a", "acq b"), ALL_END))
        .isTrue();
  }

  /** Condition F5: each link could only finish after the next one has. */
  @Test
  void thereIsAFirstLockToBeKept() {
    String chain =
        "process main { spawn link(new, new) }\nprocess link(up, own) { spawn link(own, new); %s }";
    assertThat(LiveAnswers.found(chain.formatted("acq own; acq up; rel up"), ALL_END)).isFalse();
    assertThat(LiveAnswers.found(chain.formatted("acq up; acq own; rel own"), ALL_END)).isTrue();
  }

  @Test
  void finiteAlsoBoundsTheSpawnsOfOneProcess() {
    String program = "process main { forever { spawn idle } }\nprocess idle { here: skip }";
    assertThat(LiveAnswers.found(program, "starves:idle:here")).isTrue();
    assertThat(LiveAnswers.found(program, "starves:idle:here --finite")).isFalse();
  }

  @Test
  void finiteCountsTheSpawnsInsideCallsThatReturn() {
    String program =
        """
        proc hire { either { spawn idle } or { spawn idle; call hire; call hire } }
        process main { here: skip; forever { %s } }
        process idle { skip }
        """;
    assertThat(LiveAnswers.found(program.formatted("call hire"), "starves:main:here")).isTrue();
    assertThat(LiveAnswers.found(program.formatted("call hire"), "starves:main:here --finite"))
        .isFalse();
    assertThat(
            LiveAnswers.found(
                program.formatted("loop { call hire }"), "starves:main:here --finite"))
        .isTrue();
  }

  @Test
  void aPriorityInsideACallThatReturnsCounts() {
    String program =
        "proc f { loop { call f }; here: skip; skip }\nthread t { forever { call f } }";
    String automaton =
        """
        state miss priority 2
        state hit priority %d
        miss: spawn -> miss miss
        miss: end
        miss: step not at here -> miss
        miss: step at here -> hit
        hit: step -> miss
        """;
    String returning = program.replace("loop { call f }; ", "");
    assertThat(LiveAnswers.found(returning, automaton.formatted(3))).isFalse();
    assertThat(LiveAnswers.found(returning, automaton.formatted(1))).isTrue();
    assertThat(LiveAnswers.found(program, automaton.formatted(3))).isTrue();
  }

  @Test
  void aLockThatIsPassedTwiceIsKeptOnce() {
    String program =
        """
        process main { spawn pair(new, new) }
        process pair(a, b) { spawn both(a, %s) }
        process both(x, y) { spawn keeper(x); spawn keeper(y) }
        process keeper(l) { acq l }
        """;
    assertThat(LiveAnswers.found(program.formatted("a"), ALL_END)).isFalse();
    assertThat(LiveAnswers.found(program.formatted("a"), "deadlock")).isTrue();
    assertThat(LiveAnswers.found(program.formatted("b"), "deadlock")).isFalse();
  }

  @Test
  void eitherWaitsOnlyIfEachBranchDoes() {
    String program =
        "lock a, b\nthread keeper { acq a }\nthread chooser { either { %s } or { acq b } }";
    assertThat(LiveAnswers.found(program.formatted("acq a; rel a"), "blocked")).isFalse();
    assertThat(LiveAnswers.found(program.formatted("skip; acq a; rel a"), "blocked")).isTrue();
  }

  @Test
  void oneLockMayHaveTwoNames() {
    String program =
        "lock g\nprocess main { spawn p(%s); acq g }\nprocess p(x, y) { acq x; rel y }";
    assertThat(LiveAnswers.found(program.formatted("g, g"), "deadlock")).isTrue();
    assertThatThrownBy(() -> LiveAnswers.found(program.formatted("new, new"), "deadlock"))
        .hasMessage("p releases y, which it does not hold");
  }

  @Test
  void aGateLockDefusesACycleInTheLockOrder() {
    String program =
        """
        lock gate, a, b
        thread one { forever { acq gate; acq a; acq b; rel b; rel a; rel gate } }
        thread two { forever { acq gate; acq b; acq a; rel a; rel b; rel gate } }
        """;
    assertThat(LiveAnswers.found(program, "blocked")).isFalse();
    assertThat(
            LiveAnswers.found(
                program.replace("acq gate; acq b", "acq b").replace("rel b; rel gate", "rel b"),
                "deadlock"))
        .isTrue();
  }

  @Test
  void aRunMayNeedOneSpawnToShareManyKeptLocks() {
    String program =
        """
        lock a, b, c, d
        thread hoarder { acq a; acq b; acq c; acq d }
        thread chooser { either { acq a; rel a } or { acq b; rel b } or { acq c; rel c } or { acq d; rel d } }
        """;
    assertThat(LiveAnswers.found(program, "blocked:chooser")).isTrue();
  }

  @Test
  void aFixedRingIsNoHarderForHavingManyLocks() {
    assertThat(LiveAnswers.found(PhilosopherRings.threads(30, false), "deadlock")).isTrue();
    assertThat(LiveAnswers.found(PhilosopherRings.threads(30, true), "blocked")).isFalse();
  }
}
