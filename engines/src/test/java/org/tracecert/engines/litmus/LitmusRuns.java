package org.tracecert.engines.litmus;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.LogEntry;
import org.tracecert.formats.litmus.StateText;

/** Short ways to solve tests. */
public final class LitmusRuns {

  private LitmusRuns() {}

  public static LitmusProblem read(String text, @Nullable Model model) {
    return LitmusReader.read(Input.ofText("test", text), model, LitmusReader.DEFAULT_UNROLL)
        .problem();
  }

  public static LitmusCertificate solve(String text) {
    return solve(text, null);
  }

  public static LitmusCertificate solve(String text, @Nullable Model model) {
    return LitmusEngine.solve(read(text, model), Budget.unlimited());
  }

  public static LitmusCertificate example(String name) {
    return solve(Input.of(LitmusTexts.exampleFile(name)).text());
  }

  public static List<String> states(LitmusCertificate certificate) {
    return certificate.verdict().states().stream()
        .map(new StateText(certificate.problem())::state)
        .toList();
  }

  /** The example log's wrong entry. */
  public static AuditCertificate audit() {
    LogEntry entry = LogEntry.all(Input.of(Path.of("examples/litmus/claims.log"))).get(1);
    return AuditEngine.solve(entry.read(example("SB+xchgs").problem()), Budget.unlimited());
  }

  /** The certificate with other states, and the Ok or No that follows from them. */
  public static LitmusCertificate withStates(LitmusCertificate certificate, List<long[]> states) {
    LitmusProblem problem = certificate.problem();
    long positive =
        states.stream()
            .filter(s -> Propositions.holds(problem.condition().proposition(), s))
            .count();
    boolean ok =
        problem.quantifier() == Quantifier.FORALL ? positive == states.size() : positive > 0;
    LitmusVerdict verdict =
        new LitmusVerdict(states, positive, 0, ok, certificate.verdict().loop());
    return new LitmusCertificate(problem, verdict, certificate.witness());
  }
}
