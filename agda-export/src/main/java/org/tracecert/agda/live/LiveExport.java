package org.tracecert.agda.live;

import static org.tracecert.agda.Literals.apply;
import static org.tracecert.agda.Literals.list;
import static org.tracecert.agda.Literals.nat;
import static org.tracecert.agda.Literals.string;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.agda.locks.LockSyntax;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.locks.LockProgram;

/** Claims that a program has a finite fair run with an objective, by an interleaving. */
public final class LiveExport {
  /** The most actions that Agda is asked to replay. */
  public static final int MAX_TURNS = 2_000;

  private static final int MAX_STATEMENTS = 5_000;

  private LiveExport() {}

  /**
   * The claim. Agda takes nothing about the turns on trust.
   *
   * @param turns a row for each action: who acts, by which move, the objective's next state, and
   *     for a spawn the new process's state
   */
  public static AgdaClaim export(LiveProblem problem, List<int[]> turns) {
    return new AgdaClaim(
        Scope.whole("the program has a finite, fair run that meets the objective"),
        problem(problem),
        new AgdaModule("Witness").rows("turns", turns),
        new AgdaModule("Claim")
            .open("Live", "Live.Check", "Problem", "Witness")
            .define("claim", "HasFiniteFairRun code objective", "sound code objective turns refl"));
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
    if (problem.objective() instanceof Objective.Automaton automaton) {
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
    return objective instanceof Objective.Automaton ? "automaton rules" : "deadlock";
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
