package org.tracecert.certificates.relational.check;

import static org.tracecert.certificates.Printable.quoted;

import java.util.List;
import java.util.StringJoiner;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalVerdict;

/** Says what a checked litmus result or audit proves, with every condition of it. */
final class RelationalWording {
  private RelationalWording() {}

  static String result(RelationalProblem problem, RelationalVerdict verdict) {
    StringJoiner text = new StringJoiner("; ");
    text.add(
        "under "
            + model(problem.model())
            + ", test "
            + quoted(problem.name())
            + " has exactly the listed final states ("
            + verdict.states().size()
            + ")");
    text.add("executions that satisfy the axioms: " + (verdict.positive() + verdict.negative()));
    verdict.flags().forEach(flag -> text.add(flag(flag)));
    List<Exclusion> exclusions = problem.program().exclusions();
    for (int index = 0; index < exclusions.size(); index++) {
      String reason = quoted(exclusions.get(index).reason());
      if (verdict.leftOut().contains(index)) {
        text.add("left out are the executions in which " + reason);
      } else if (exclusions.get(index).cause() == Cause.LOOP) {
        text.add(
            "loops are unrolled, and the test rejects, the model forbids or this statement leaves out each candidate in which "
                + reason);
      }
    }
    if (verdict.circular()) {
      text.add("left out are the executions in which a value is computed from itself");
    }
    problem.conditions().forEach(condition -> text.add("assumed: " + quoted(condition)));
    return text.toString();
  }

  private static String model(CatModel model) {
    StringJoiner details = new StringJoiner(", ", " (stated to be from ", ")").setEmptyValue("");
    for (Source file : model.files()) {
      details.add("file " + quoted(file.name()) + " with SHA-256 " + quoted(file.sha256()));
    }
    model.conditions().forEach(condition -> details.add(quoted(condition)));
    return "the model that the certificate contains and calls " + quoted(model.name()) + details;
  }

  private static String flag(String flag) {
    return flag.equals(Axiom.UNDEFINED)
        ? "one of them makes the test's behaviour undefined"
        : "one of them raises the flag " + quoted(flag);
  }

  static String audit(LogAuditCertificate.Problem log, boolean right, String result) {
    StringJoiner audited = new StringJoiner(", ").setEmptyValue("nothing");
    if (log.exact() || !log.states().isEmpty()) {
      audited.add(log.exact() ? "its list of states" : "that its states are allowed");
    }
    if (log.ok() != null) {
      audited.add("its Ok or No");
    }
    if (log.observations() != null) {
      audited.add("its Never, Sometimes or Always");
    }
    String finding = right ? "right" : "wrong in exactly the listed ways";
    return "the log's entry is " + finding + " (audited: " + audited + "): " + result;
  }
}
