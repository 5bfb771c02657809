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
    int[] depths = framesInUse(new LockWorlds(problem.program()), stem, cycle);
    return new AgdaClaim(
        Scope.whole("the program has an infinite, " + fairRun(problem)),
        question,
        new AgdaModule("Witness")
            .rows("stem", rows(problem, stem))
            .rows("cycle", rows(problem, cycle))
            .numbers("depths", depths),
        claim(
            "Live.Lasso",
            "HasInfiniteFairRun code objective finite",
            "lasso-sound code objective finite stem cycle depths refl"));
  }

  /**
   * The claim that there is no run. Its witness is a graph that covers all worlds, which is built
   * here: the certificate's strategy plays no part.
   */
  public static AgdaClaim noRun(LiveProblem problem) {
    AgdaModule question = problem(problem);
    ObjectiveReading objective =
        new ObjectiveReading(new LockWorlds(problem.program()), problem.objective());
    WorldGraph graph = new WorldGraph(objective);
    FairCycleRounds rounds = new FairCycleRounds(objective, graph);
    if (!graph.isExact() && (rounds.leavesFairCycle() || graph.hasFairEnd())) {
      throw new NoOpinion(
          "Agda proves 'none' without counting how deep a recursion goes, and that is not enough"
              + " for this program");
    }
    return new AgdaClaim(
        Scope.whole("the program has no " + fairRun(problem)),
        question,
        graph.writeTo(new AgdaModule("Witness")).rows("rounds", rounds.rows()),
        claim(
            "Live.None",
            "¬ HasFairRun code objective finite",
            "noFairRun-sound code objective finite cells processRows worlds rounds refl"));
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

  /**
   * How many frames of each process the cycle needs: its top one, and those that it returns to.
   * Where a turn cannot be made this is of no account, since Agda rejects that turn.
   */
  private static int[] framesInUse(LockWorlds program, List<int[]> stem, List<int[]> cycle) {
    World world = program.start();
    for (int[] turn : stem) {
      world = program.after(world, turn).orElse(world);
    }
    int[] initial = world.members().stream().mapToInt(member -> member.stack().size()).toArray();
    int[] used = new int[initial.length];
    Arrays.fill(used, 1);
    for (int[] turn : cycle) {
      if (turn[0] < used.length) {
        int depth = world.members().get(turn[0]).stack().size();
        used[turn[0]] = Math.max(used[turn[0]], initial[turn[0]] - depth + 1);
      }
      world = program.after(world, turn).orElse(world);
    }
    return used;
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
