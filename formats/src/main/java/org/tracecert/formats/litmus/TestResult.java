package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalVerdict;

/**
 * What a certificate of either format says about its test.
 *
 * @param brief the spelling for explanations
 * @param states the allowed final states, in the order of herd7's log
 * @param positive the number of executions that satisfy the proposition
 * @param negative the number of those that do not
 * @param loop whether the bound on loops cuts an execution short
 */
public record TestResult(
    String name,
    String model,
    StateText brief,
    Quantifier quantifier,
    List<long[]> states,
    long positive,
    long negative,
    boolean ok,
    boolean loop,
    List<String> flags) {

  public static TestResult of(RelationalProblem problem, RelationalVerdict verdict) {
    boolean loop = false;
    for (int exclusion : verdict.leftOut()) {
      loop |= problem.program().exclusions().get(exclusion).cause() == Cause.LOOP;
    }
    return new TestResult(
        problem.name(),
        problem.model().name(),
        StateText.brief(problem),
        problem.quantifier(),
        ordered(verdict.states(), new StateText(problem)),
        verdict.positive(),
        verdict.negative(),
        verdict.ok(),
        loop,
        verdict.flags());
  }

  public static TestResult of(LitmusProblem problem, LitmusVerdict verdict) {
    return new TestResult(
        problem.name(),
        problem.model().name().toLowerCase(Locale.ROOT),
        StateText.brief(problem),
        problem.quantifier(),
        ordered(verdict.states(), new StateText(problem)),
        verdict.positive(),
        verdict.negative(),
        verdict.ok(),
        verdict.loop(),
        List.of());
  }

  private static List<long[]> ordered(List<long[]> states, StateText spelling) {
    List<long[]> ordered = new ArrayList<>(states);
    ordered.sort(spelling::compare);
    return ordered;
  }

  /** Whether the proposition holds {@code Never}, {@code Sometimes} or {@code Always}. */
  public String observation() {
    return positive == 0 ? "Never" : negative == 0 ? "Always" : "Sometimes";
  }

  /** Whether an allowed execution fails an {@code undefined_unless} of the model. */
  public boolean undefined() {
    return flags.contains(Axiom.UNDEFINED);
  }
}
