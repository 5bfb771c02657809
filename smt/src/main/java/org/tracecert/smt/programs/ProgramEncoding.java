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
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Asks for a stated run that goes wrong, or a way out of the closed set or to a failure in it. */
public final class ProgramEncoding {

  private static final int MOST_CONFIGURATIONS = 5000;
  private static final int MOST_STEPS = 20_000;

  /** A longer term gets a name, so that the terms of a run do not double with each step. */
  private static final int LONGEST_TERM = 24;

  private record Point(SymbolicResidual control, List<String> state) {}

  private final SymbolicEffects effects;
  private final List<String> failures = new ArrayList<>();
  private int named;

  private ProgramEncoding(SymbolicEffects effects) {
    this.effects = effects;
  }

  /** The script for a certificate, which need not have been checked. */
  public static Script of(ProgramCertificate certificate) {
    ProgramProblem problem = certificate.problem();
    if (problem.model() == ReorderingModel.ARMV8) {
      throw new NoOpinion("there is no SMT encoding of the reordering actions of armv8");
    }
    Unstatable.unless(
        problem.relation() == null || problem.model() == ReorderingModel.SC,
        "a relation relaxes only sc");
    Unstatable.unless(
        problem.relation() == null
            || !problem.hasAssertions()
            || problem.relation().stream()
                .map(pair -> problem.instructions().get(pair.earlier()))
                .noneMatch(
                    earlier ->
                        earlier instanceof WhileInstruction.Test
                            || earlier instanceof WhileInstruction.Atomic),
        "an assertion could fail on a branch that is never taken");
    Unstatable.unless(
        problem.model() != ReorderingModel.TSO || !forksLater(problem.program(), true),
        "under TSO a thread starts threads");
    return new ProgramEncoding(new SymbolicEffects(problem)).encode(certificate);
  }

  private Script encode(ProgramCertificate certificate) {
    ProgramProblem problem = certificate.problem();
    boolean complete = certificate.verdict().outcome() == ProgramVerdict.Outcome.EXPLORED;
    Script script = new Script(effects.logic(), Scope.whole(claim(certificate)));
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
          new ClosedSetInvariant(script, effects, names.size(), problem.hasAssertions(), closed)
              .failures(start.control(), start.state(), listed));
    }
    Integer failure = certificate.witness().failure();
    Unstatable.unless(
        certificate.verdict().outcome() == ProgramVerdict.Outcome.FAILED
            ? failure != null && 0 <= failure && failure < certificate.witness().steps().size()
            : failure == null,
        "the outcome is failed exactly when a step is the failure");
    replay(script, start, certificate.witness(), listed);
    return script.require(Terms.or(failures));
  }

  private static String claim(ProgramCertificate certificate) {
    return switch (certificate.verdict().outcome()) {
      case EXPLORED ->
          "the listed states are exactly the final states"
              + (certificate.problem().hasAssertions() ? ", and no assertion fails" : "");
      case UNKNOWN -> "each listed state has a run";
      case FAILED -> "the stated run ends in an assertion that fails";
    };
  }

  private void replay(
      Script script, Point start, ProgramWitness witness, List<List<String>> listed) {
    NoOpinion.requireAtMost(witness.steps().size(), MOST_STEPS, "Z3", "steps of runs");
    Unstatable.unless(witness.runs().length == listed.size(), "each state needs one run");
    List<Point> points = new ArrayList<>(List.of(start));
    for (RunStep step : witness.steps()) {
      boolean fails = Objects.equals(witness.failure(), points.size() - 1);
      Unstatable.unless(
          !Objects.equals(witness.failure(), step.after()), "a run goes on after its failure");
      points.add(next(script, points.get(step.after() - RunStep.START), step, fails));
    }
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
  private Point next(Script script, Point from, RunStep claimed, boolean fails) {
    SymbolicStep step =
        SymbolicStep.from(from.control(), from.state(), effects).get(claimed.position());
    String value = Terms.number(claimed.value());
    failures.add(
        Terms.not(
            Terms.and(effects.guard(step.leaf(), from.state()), Terms.equal(step.value(), value))));
    String failing = effects.fails(step.leaf(), from.state());
    failures.add(fails ? Terms.not(failing) : failing);
    failures.add(Terms.bool(step.blocked()));
    List<String> state = effects.after(step.leaf(), value, from.state());
    state.replaceAll(
        term ->
            term.length() > LONGEST_TERM ? script.define("t" + named++, Script.INT, term) : term);
    return new Point(step.rest(), state);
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
