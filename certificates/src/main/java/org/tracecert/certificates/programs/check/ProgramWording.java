package org.tracecert.certificates.programs.check;

import java.util.List;
import java.util.Locale;
import org.tracecert.certificates.programs.ConfigurationSet;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;

/** Says in words what a certificate of final states has proved. */
final class ProgramWording {
  private ProgramWording() {}

  static String of(ProgramCertificate certificate) {
    ProgramProblem problem = certificate.problem();
    ConfigurationSet closed = certificate.witness().closed();
    int states = certificate.verdict().states().size();
    String model =
        problem.model().name().toLowerCase(Locale.ROOT) + ", from " + start(problem) + ",";
    String count = states + (states == 1 ? " final state" : " final states");
    if (closed == null) {
      return "under %s the program has at least the %s listed, each by a run; there may be others"
          .formatted(model, count);
    }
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
}
