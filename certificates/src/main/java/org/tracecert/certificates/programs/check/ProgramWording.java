package org.tracecert.certificates.programs.check;

import java.util.List;
import java.util.stream.Collectors;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.ConfigurationSet;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;

/** Says in words what a certificate of final states has proved. */
final class ProgramWording {
  private static final int MOST_PAIRS = 12;

  private ProgramWording() {}

  /** Of the pairs of a user's relation, so many are {@code conflicting}. */
  static String of(ProgramCertificate certificate, int conflicting) {
    ProgramProblem problem = certificate.problem();
    ConfigurationSet closed = certificate.witness().closed();
    int states = certificate.verdict().states().size();
    List<InstructionPair> relation = problem.relation();
    String model =
        (relation == null ? model(problem) : relation(relation, conflicting))
            + ", from "
            + start(problem)
            + ",";
    String count = states + (states == 1 ? " final state" : " final states");
    Integer failure = certificate.witness().failure();
    if (failure != null) {
      return "under %s a run of the program fails: %s%s"
          .formatted(
              model,
              problem.failureAt(certificate.witness().steps().get(failure).instruction()),
              states == 0 ? "" : "; it has at least the " + count + " listed");
    } else if (closed == null) {
      return "under %s the program has at least the %s listed, each by a run; there may be others%s"
          .formatted(
              model,
              count,
              problem.hasAssertions() ? ", and nothing is claimed about its assertions" : "");
    }
    return ("under %s the program has exactly the %s listed: a run reaches each, and a closed set"
            + " of %s configurations excludes all others%s")
        .formatted(
            model,
            count,
            closed.configurations().length,
            problem.hasAssertions()
                ? ", and shows that no assertion fails in any run, whether or not it ends; nothing is claimed about deadlocks"
                : mayNotEnd(problem, problem.program())
                    ? "; nothing is claimed about runs that block or never end"
                    : "");
  }

  private static String relation(List<InstructionPair> pairs, int conflicting) {
    if (pairs.isEmpty()) {
      return "a user's relation that lets no instruction overtake, which is sc";
    }
    String listed =
        pairs.stream()
            .limit(MOST_PAIRS)
            .map(pair -> pair.later() + " before " + pair.earlier())
            .collect(Collectors.joining(", "));
    return ("a user's relation, which is assumed to be all that a machine reorders (by instruction"
            + " number, %s%s; %s)")
        .formatted(
            listed,
            pairs.size() > MOST_PAIRS
                ? " and " + (pairs.size() - MOST_PAIRS) + " more in problem.relation"
                : "",
            conflicting == 0
                ? "no such pair conflicts"
                : "the instructions conflict in "
                    + conflicting
                    + " of these pairs, so a thread can compute what it never would in order");
  }

  private static String model(ProgramProblem problem) {
    String lacks = problem.hasAssertions() ? "final states and failures" : "final states";
    return switch (problem.model()) {
      case SC -> "sc";
      case ARMV8 ->
          "the ARMv8 model of Maarand's thesis, which renames no register, makes every atomic operation a full fence, and so can lack "
              + lacks
              + " that ARMv8 has";
      case WHILE -> "the reordering model \"while\" of Maarand's thesis";
      case TSO ->
          "the TSO-like model of Maarand's thesis, which is not x86-TSO and can lack "
              + lacks
              + " that x86-TSO has";
    };
  }

  /** Whether the statement has a test, an atomic operation, a loop or {@code fail}. */
  private static boolean mayNotEnd(ProgramProblem problem, WhileStatement statement) {
    if (statement instanceof WhileStatement.Do one) {
      WhileInstruction instruction = problem.instructions().get(one.instruction());
      return instruction instanceof WhileInstruction.Test
          || instruction instanceof WhileInstruction.Atomic;
    }
    return statement instanceof WhileStatement.Repeat
        || (statement instanceof WhileStatement.Choice && statement.parts().isEmpty())
        || statement.parts().stream().anyMatch(part -> mayNotEnd(problem, part));
  }

  private static String start(ProgramProblem problem) {
    List<String> set =
        problem.variables().stream()
            .filter(variable -> variable.initial().signum() != 0)
            .map(variable -> Printable.quoted(variable.name()) + "=" + variable.initial())
            .toList();
    return set.isEmpty() ? "all variables 0" : String.join(" ", set) + " and any others 0";
  }
}
