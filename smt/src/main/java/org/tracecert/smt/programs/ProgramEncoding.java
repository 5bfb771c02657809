package org.tracecert.smt.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.programs.ConfigurationSet;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ProgramWitness;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.RunStep;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Asks for a run that goes wrong, or a way out of the closed set. */
public final class ProgramEncoding {

  private static final int MOST_CONFIGURATIONS = 5000;
  private static final int MOST_STEPS = 20_000;

  private record Point(SymbolicResidual control, List<String> state) {}

  private final SymbolicEffects effects;
  private final List<String> failures = new ArrayList<>();

  private ProgramEncoding(SymbolicEffects effects) {
    this.effects = effects;
  }

  /** The script for a certificate, which need not have been checked. */
  public static Script of(ProgramCertificate certificate) {
    ProgramProblem problem = certificate.problem();
    Unstatable.unless(
        problem.model() != ReorderingModel.TSO || !forksLater(problem.program(), true),
        "under TSO a thread starts threads");
    return new ProgramEncoding(new SymbolicEffects(problem)).encode(certificate);
  }

  private Script encode(ProgramCertificate certificate) {
    ProgramProblem problem = certificate.problem();
    boolean complete = certificate.verdict().outcome() == ProgramVerdict.Outcome.EXPLORED;
    Script script =
        new Script(
            effects.logic(),
            Scope.whole(
                complete
                    ? "the listed states are exactly the final states"
                    : "each listed state has a run"));
    List<String> names =
        problem.variables().stream().map(ProgramProblem.Declaration::name).toList();
    script.comment("The variables v0, v1, ... are " + String.join(", ", names) + ".");
    List<List<String>> listed =
        certificate.verdict().states().stream().map(state -> terms(state, names)).toList();
    Point start =
        new Point(
            SymbolicResidual.of(problem.program()),
            problem.variables().stream()
                .map(variable -> Terms.number(variable.initial()))
                .toList());

    if (complete) {
      ConfigurationSet closed =
          Objects.requireNonNull(certificate.witness().closed(), "no closed set");
      NoOpinion.requireAtMost(
          closed.configurations().length, MOST_CONFIGURATIONS, "Z3", "configurations");
      failures.addAll(
          new ClosedSetInvariant(script, effects, names.size(), closed)
              .failures(start.control(), start.state(), listed));
    }
    replay(start, certificate.witness(), listed);
    return script.require(Terms.or(failures));
  }

  private void replay(Point start, ProgramWitness witness, List<List<String>> listed) {
    NoOpinion.requireAtMost(witness.steps().size(), MOST_STEPS, "Z3", "steps of runs");
    Unstatable.unless(witness.runs().length == listed.size(), "each state needs one run");
    List<Point> points = new ArrayList<>(List.of(start));
    witness
        .steps()
        .forEach(step -> points.add(next(points.get(step.after() - RunStep.START), step)));
    for (int i = 0; i < listed.size(); i++) {
      Point end = points.get(witness.runs()[i] - RunStep.START);
      failures.add(
          Terms.not(
              Terms.and(
                  Terms.bool(end.control().nullable()),
                  ClosedSetInvariant.same(end.state(), listed.get(i)))));
    }
  }

  /** The run goes on with the stated value, and the solver confirms that value. */
  private Point next(Point from, RunStep claimed) {
    SymbolicStep step =
        SymbolicStep.from(from.control(), from.state(), effects).get(claimed.position());
    String value = Terms.number(claimed.value());
    failures.add(
        Terms.not(
            Terms.and(effects.guard(step.leaf(), from.state()), Terms.equal(step.value(), value))));
    return new Point(step.rest(), effects.after(step.leaf(), value, from.state()));
  }

  private static List<String> terms(Map<String, BigInteger> state, List<String> names) {
    Unstatable.unless(
        state.size() == names.size() && state.keySet().equals(Set.copyOf(names)),
        "a state is not over the program's variables");
    return names.stream().map(state::get).map(Terms::number).toList();
  }

  private static boolean forksLater(WhileStatement statement, boolean top) {
    return (!top && statement instanceof WhileStatement.Parallel)
        || statement.parts().stream().anyMatch(part -> forksLater(part, false));
  }
}
