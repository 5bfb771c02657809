package org.tracecert.agda.live;

import static org.tracecert.agda.Literals.apply;
import static org.tracecert.agda.Literals.list;
import static org.tracecert.agda.Literals.nat;
import static org.tracecert.agda.Literals.string;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.agda.live.LockWorlds.World;
import org.tracecert.agda.locks.LockSyntax;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.locks.LockProgram;

/** Claims that a program has a fair run with an objective, or that it has none. */
public final class LiveExport {
  /** The most actions that Agda is asked to replay. */
  public static final int MAX_TURNS = 2_000;

  private static final int MAX_STATEMENTS = 5_000;

  private LiveExport() {}

  /**
   * The claim of a finite run. Agda takes nothing about the turns on trust.
   *
   * @param turns a row for each action: who acts, by which move, the objective's next state, and
   *     for a spawn the new process's state
   */
  public static AgdaClaim finiteRun(LiveProblem problem, List<int[]> turns) {
    return new AgdaClaim(
        Scope.whole("the program has a finite, fair run that meets the objective"),
        problem(problem),
        new AgdaModule("Witness").rows("turns", rows(problem, turns)),
        claim(
            "Live.Check",
            "HasFiniteFairRun code objective",
            "finiteRun-sound code objective turns refl"));
  }

  /** The claim of an infinite run: a stem, and then a cycle for ever, both in rows as above. */
  public static AgdaClaim lasso(LiveProblem problem, List<int[]> stem, List<int[]> cycle) {
    AgdaModule question = problem(problem);
    requireSteadyStacks(new LockWorlds(problem.program()), stem, cycle);
    return new AgdaClaim(
        Scope.whole("the program has an infinite, " + fairRun(problem)),
        question,
        new AgdaModule("Witness")
            .rows("stem", rows(problem, stem))
            .rows("cycle", rows(problem, cycle)),
        claim(
            "Live.Lasso",
            "HasInfiniteFairRun code objective finite",
            "lasso-sound code objective finite stem cycle refl"));
  }

  /**
   * The claim that there is no run. Its witness is the graph of all worlds, which is built here:
   * the certificate's strategy plays no part.
   */
  public static AgdaClaim noRun(LiveProblem problem) {
    AgdaModule question = problem(problem);
    ObjectiveReading objective =
        new ObjectiveReading(new LockWorlds(problem.program()), problem.objective());
    WorldGraph graph = new WorldGraph(objective);
    return new AgdaClaim(
        Scope.whole("the program has no " + fairRun(problem)),
        question,
        graph
            .writeTo(new AgdaModule("Witness"))
            .rows("rounds", FairCycleRounds.of(objective, graph)),
        claim(
            "Live.None",
            "¬ HasFairRun code objective finite",
            "noFairRun-sound code objective finite frames processRows worlds rounds refl"));
  }

  private static String fairRun(LiveProblem problem) {
    String spawns = problem.finite() ? " with finitely many spawns" : "";
    return "strongly fair run" + spawns + " that meets the objective";
  }

  private static AgdaModule claim(String checker, String statement, String proof) {
    return new AgdaModule("Claim")
        .open("Live", checker, "Problem", "Witness")
        .define("claim", statement, proof);
  }

  /** Agda reads a built-in objective off the run itself, and has no states for it. */
  private static List<int[]> rows(LiveProblem problem, List<int[]> turns) {
    return problem.objective() instanceof Objective.Automaton
        ? turns
        : turns.stream().map(turn -> Arrays.copyOf(turn, 2)).toList();
  }

  /** A run that recurses deeper in each round may be fair, but it comes back to no world. */
  private static void requireSteadyStacks(LockWorlds program, List<int[]> stem, List<int[]> cycle) {
    Optional<World> knot = program.replay(program.start(), stem);
    Optional<World> again = knot.flatMap(world -> program.replay(world, cycle));
    if (again.isPresent() && again.get().frames() > knot.orElseThrow().frames()) {
      throw new NoOpinion(
          "Agda takes an infinite run only if it comes back to a configuration, and in this one"
              + " calls nest ever deeper");
    }
  }

  private static AgdaModule problem(LiveProblem problem) {
    LockProgram program = problem.program();
    LockSyntax syntax = new LockSyntax();
    AgdaModule module =
        new AgdaModule("Problem")
            .open("Locks", "Live")
            .list("globals", "Name", program.locks().stream().map(Literals::string).toList())
            .list("procs", "Definition", syntax.definitions(program.procs()))
            .list("threads", "Definition", syntax.definitions(program.threads()))
            .list("processes", "Definition", syntax.definitions(program.processes()))
            .define("code", "Program", "program globals procs threads processes");
    NoOpinion.requireAtMost(syntax.statements(), MAX_STATEMENTS, "Agda", "statements");
    module.define("finite", "Bool", Literals.bool(problem.finite()));
    if (problem.objective() instanceof Objective.Automaton automaton) {
      module.list("priorities", "Nat", automaton.priorities().stream().map(k -> nat(k)).toList());
      module.list("rules", "Rule", automaton.rules().stream().map(LiveExport::rule).toList());
    }
    return module.define("objective", "Objective", objective(problem.objective()));
  }

  private static String objective(Objective objective) {
    if (objective instanceof Objective.Blocked blocked) {
      return apply("blocked", name(blocked.process()));
    }
    if (objective instanceof Objective.Starves starves) {
      return apply("starves", string(starves.process()), string(starves.label()));
    }
    return objective instanceof Objective.Automaton ? "automaton priorities rules" : "deadlock";
  }

  private static String rule(Rule rule) {
    return apply(
        "rule",
        nat(rule.from()),
        string(rule.event().name().toLowerCase(Locale.ROOT)),
        name(rule.name()),
        list(rule.guards(), LiveExport::guard),
        list(rule.to(), state -> nat(state)));
  }

  private static String guard(Rule.Guard guard) {
    String constructor =
        switch (guard.test()) {
          case IN -> "inside";
          case NOT_IN -> "outside";
          case AT -> "at";
          case NOT_AT -> "notAt";
        };
    return apply(constructor, string(guard.name()));
  }

  private static String name(@Nullable String name) {
    return Literals.maybe(Optional.ofNullable(name).map(Literals::string));
  }
}
