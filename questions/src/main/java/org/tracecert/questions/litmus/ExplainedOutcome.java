package org.tracecert.questions.litmus;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.engines.explanation.ModelExplanation;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.litmus.StateReader;
import org.tracecert.formats.litmus.StateText;
import org.tracecert.formats.litmus.TestResult;
import org.tracecert.questions.litmus.ShownExecution.Vocabulary;

/**
 * Why a model allows or forbids an outcome of a test.
 *
 * @param headline the test, the model, the outcome and whether it is allowed, in one line
 * @param executions if it is allowed, one execution with it; if not, candidates with it, first
 *     those that pass most of the model's tests
 * @param complete false if the search for such candidates stopped at its limit
 */
public record ExplainedOutcome(
    String headline, boolean allowed, List<ShownExecution> executions, boolean complete) {

  /**
   * Explains an outcome in the spelling of a state. Without one it takes the first wrong state that
   * an audit has found, or else what the test looks for.
   *
   * @throws InputException if the outcome cannot be read
   */
  public static ExplainedOutcome of(
      RelationalCertificate certificate, @Nullable Input outcome, @Nullable AuditFindings audit) {
    RelationalProblem problem = certificate.problem();
    Proposition asked =
        outcome == null
            ? sought(problem.quantifier(), problem.proposition(), audit)
            : StateReader.outcome(problem, outcome);
    TestResult result = TestResult.of(problem, certificate.verdict());
    Map<Long, String> cells = new HashMap<>();
    problem.locations().forEach(cell -> cells.put(cell.address(), cell.name()));
    boolean arm = problem.architecture().equals("AArch64");
    return of(
        result,
        asked,
        new Vocabulary(new StateText(problem), result.brief(), cells, arm),
        ModelExplanation.of(problem, certificate.verdict(), asked));
  }

  /** The same for a certificate of format 1. */
  public static ExplainedOutcome of(
      LitmusCertificate certificate, @Nullable Input outcome, @Nullable AuditFindings audit) {
    return of(FormatOneTranslation.withoutProof(certificate), outcome, audit);
  }

  private static Proposition sought(
      Quantifier quantifier, Proposition proposition, @Nullable AuditFindings audit) {
    if (audit == null || (audit.forbidden().isEmpty() && audit.missing().isEmpty())) {
      return quantifier == Quantifier.FORALL ? new Proposition.Not(proposition) : proposition;
    }
    long[] state = (audit.forbidden().isEmpty() ? audit.missing() : audit.forbidden()).get(0);
    return new Proposition.And(
        IntStream.range(0, state.length)
            .<Proposition>mapToObj(i -> new Proposition.Is(i, state[i]))
            .toList());
  }

  private static ExplainedOutcome of(
      TestResult result, Proposition outcome, Vocabulary words, ModelExplanation why) {
    String forbidden = result.loop() ? "forbidden within the bound on loops" : "forbidden";
    String headline =
        "%s under %s: %s is %s"
            .formatted(
                result.name(),
                result.model(),
                result.brief().proposition(outcome),
                why.allowed() ? "allowed" : forbidden);
    return new ExplainedOutcome(
        Printable.line(headline),
        why.allowed(),
        why.executions().stream().map(execution -> new ShownExecution(words, execution)).toList(),
        why.complete());
  }

  /** The explanation in words, with {@code all} refuted candidates or only the first few. */
  public List<String> lines(boolean all) {
    return OutcomeStory.lines(this, all);
  }
}
