package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.require;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.programs.ConfigurationSet;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ProgramWitness;

/**
 * Verifies the final states of a While program: a run for each, and a closed set for no others and
 * no failure.
 */
final class ProgramChecker {

  private ProgramChecker() {}

  /** Returns in words what has been verified. */
  static String check(ProgramCertificate certificate) {
    ProgramProblem problem = certificate.problem();
    WhileSyntaxRules.check(problem);
    List<List<BigInteger>> states = states(problem, certificate.verdict());
    Set<List<BigInteger>> listed = new HashSet<>();
    states.forEach(
        state -> require(listed.add(state), "states-distinct", "a state is listed twice"));
    ProgramWitness witness = certificate.witness();
    ConfigurationSet closed = witness.closed();
    Allowance allowance =
        Allowance.forTables(
            problem.instructions().size(),
            witness.steps().size(),
            closed == null ? 0 : closed.residuals().size());
    WhileSemantics machine = new WhileSemantics(problem, allowance);
    FinalStateRuns.check(machine, allowance, witness, states);
    require(
        (closed != null) == (certificate.verdict().outcome() == ProgramVerdict.Outcome.EXPLORED),
        "closed-set",
        "the outcome is explored exactly when there is a closed set");
    require(
        (witness.failure() != null)
            == (certificate.verdict().outcome() == ProgramVerdict.Outcome.FAILED),
        "failure-stated",
        "the outcome is failed exactly when there is a failure");
    if (closed != null) {
      ClosedConfigurations.check(problem, machine, closed, listed);
    }
    return ProgramWording.of(certificate, machine.actions.conflictingPairs.size());
  }

  private static List<List<BigInteger>> states(ProgramProblem problem, ProgramVerdict verdict) {
    List<String> names =
        problem.variables().stream().map(ProgramProblem.Declaration::name).toList();
    Set<String> variables = new HashSet<>(names);
    List<List<BigInteger>> states = new ArrayList<>();
    for (Map<String, BigInteger> state : verdict.states()) {
      require(
          state.keySet().equals(variables),
          "state-variables",
          "state %s is not over the program's variables",
          states.size());
      states.add(names.stream().map(state::get).toList());
    }
    return states;
  }
}
