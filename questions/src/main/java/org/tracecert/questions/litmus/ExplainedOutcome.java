package org.tracecert.questions.litmus;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.engines.litmus.OutcomeExplanation;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.StateReader;
import org.tracecert.formats.litmus.StateText;

/**
 * Why a model allows or forbids an outcome of a test.
 *
 * @param headline the test, the model, the outcome and whether it is allowed, in one line
 * @param executions if it is allowed, one execution with it; if not, a candidate with it for each
 *     refuted case that has one, short ones first and failures of coherence last
 * @param complete false if the search for such candidates stopped at its limit
 */
public record ExplainedOutcome(
    String headline, boolean allowed, List<ShownExecution> executions, boolean complete) {

  /**
   * Explains a proposition in the syntax of a test's condition, or else what the test looks for.
   *
   * @throws InputException if the proposition cannot be read
   */
  public static ExplainedOutcome of(LitmusCertificate certificate, @Nullable Input outcome) {
    LitmusProblem problem = certificate.problem();
    if (outcome != null) {
      return explain(certificate, StateReader.outcome(problem, outcome));
    }
    Proposition sought = problem.condition().proposition();
    boolean universal = problem.quantifier() == LitmusProblem.Quantifier.FORALL;
    return explain(certificate, universal ? new Proposition.Not(sought) : sought);
  }

  /** Likewise, but without a proposition it prefers the log's first wrong state. */
  public static ExplainedOutcome of(AuditCertificate certificate, @Nullable Input outcome) {
    AuditCertificate.Verdict verdict = certificate.verdict();
    List<long[]> wrong = verdict.forbidden().isEmpty() ? verdict.missing() : verdict.forbidden();
    if (outcome != null || wrong.isEmpty()) {
      return of(certificate.litmus(), outcome);
    }
    long[] state = wrong.get(0);
    List<Proposition> values =
        IntStream.range(0, state.length)
            .<Proposition>mapToObj(i -> new Proposition.Is(i, state[i]))
            .toList();
    return explain(certificate.litmus(), new Proposition.And(values));
  }

  private static ExplainedOutcome explain(LitmusCertificate certificate, Proposition outcome) {
    LitmusProblem problem = certificate.problem();
    OutcomeExplanation why = OutcomeExplanation.of(certificate, outcome);
    String forbidden =
        certificate.verdict().loop() ? "forbidden within the bound on loops" : "forbidden";
    String headline =
        "%s under %s: %s is %s"
            .formatted(
                problem.name(),
                JsonNames.of(problem.model()),
                StateText.brief(problem).proposition(outcome),
                why.allowed() ? "allowed" : forbidden);
    List<ShownExecution> executions =
        why.scenarios().stream().map(scenario -> new ShownExecution(problem, scenario)).toList();
    return new ExplainedOutcome(
        Printable.line(headline), why.allowed(), executions, why.complete());
  }

  /** The explanation in words, with {@code all} refuted candidates or only the first few. */
  public List<String> lines(boolean all) {
    return OutcomeStory.lines(this, all);
  }
}
