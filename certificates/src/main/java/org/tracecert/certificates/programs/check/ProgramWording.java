package org.tracecert.certificates.programs.check;

import java.util.List;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.ConfigurationSet;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;

/** Says in words what a certificate of final states has proved. */
final class ProgramWording {
  private ProgramWording() {}

  static String of(ProgramCertificate certificate) {
    ProgramProblem problem = certificate.problem();
    ConfigurationSet closed = certificate.witness().closed();
    int states = certificate.verdict().states().size();
    String model = model(problem.model()) + ", from " + start(problem) + ",";
    String count = states + (states == 1 ? " final state" : " final states");
    if (closed == null) {
      return "under %s the program has at least the %s listed, each by a run; there may be others"
          .formatted(model, count);
    }
    return ("under %s the program has exactly the %s listed: a run reaches each, and a closed set"
            + " of %s configurations excludes all others%s")
        .formatted(
            model,
            count,
            closed.configurations().length,
            mayNotEnd(problem, problem.program())
                ? "; nothing is claimed about runs that block or never end"
                : "");
  }

  private static String model(ReorderingModel model) {
    return switch (model) {
      case SC -> "sc";
      case ARMV8 -> throw new UnsupportedOperationException("armv8");
      case WHILE -> "the reordering model \"while\" of Maarand's thesis";
      case TSO ->
          "the TSO-like model of Maarand's thesis, which is not x86-TSO and can lack final states that x86-TSO has";
    };
  }

  /** Whether the statement has a test, a loop or {@code fail}. */
  private static boolean mayNotEnd(ProgramProblem problem, WhileStatement statement) {
    if (statement instanceof WhileStatement.Do one) {
      return problem.instructions().get(one.instruction()) instanceof WhileInstruction.Test;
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
