package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.require;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.programs.ClosedSet;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ProgramWitness;

/** Verifies the final states of a While program: a run for each, and a closed set for no others. */
public final class ProgramChecker {

  private ProgramChecker() {}

  /** Returns in words what has been verified. */
  public static String check(ProgramCertificate certificate) {
    ProgramProblem problem = certificate.problem();
    WellFormed.check(problem);
    List<List<BigInteger>> states = states(problem, certificate.verdict());
    Set<List<BigInteger>> listed = new HashSet<>();
    states.forEach(
        state -> require(listed.add(state), "states-distinct", "a state is listed twice"));
    ProgramWitness witness = certificate.witness();
    ClosedSet closed = witness.closed();
    Allowance allowance =
        Allowance.forTables(
            problem.instructions().size(),
            witness.steps().size(),
            closed == null ? 0 : closed.residuals().size());
    Machine machine = new Machine(problem, allowance);
    Runs.check(machine, allowance, witness, states);
    require(
        (closed != null) == (certificate.verdict().outcome() == ProgramVerdict.Outcome.EXPLORED),
        "closed-set",
        "the outcome is explored exactly when there is a closed set");
    String model =
        problem.model().name().toLowerCase(Locale.ROOT) + ", from " + start(problem) + ",";
    String count = states.size() + (states.size() == 1 ? " final state" : " final states");
    if (closed == null) {
      return "under %s the program has at least the %s listed, each by a run; there may be others"
          .formatted(model, count);
    }
    Closure.check(problem, machine, closed, listed);
    return ("under %s the program has exactly the %s listed: a run reaches each, and a closed set"
            + " of %s configurations excludes all others")
        .formatted(model, count, closed.configurations().length);
  }

  private static String start(ProgramProblem problem) {
    List<String> set =
        problem.variables().stream()
            .filter(variable -> variable.initial().signum() != 0)
            .map(variable -> variable.name() + "=" + variable.initial())
            .toList();
    return set.isEmpty() ? "all variables 0" : String.join(" ", set) + " and any others 0";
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
