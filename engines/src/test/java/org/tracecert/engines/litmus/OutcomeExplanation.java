package org.tracecert.engines.litmus;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tracecert.certificates.litmus.Case.Allowed;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.engines.Budget;

/**
 * What a checked certificate says about one outcome.
 *
 * @param allowed whether the outcome is allowed
 * @param scenarios if so, one execution with it; if not, a candidate with it for each refuted case
 *     that has one, with short ones first and failures of coherence last
 * @param complete false if the search for such candidates stopped at its limit
 */
public record OutcomeExplanation(boolean allowed, List<Scenario> scenarios, boolean complete) {

  private static final long MAX_TRIES = 2_000_000;

  /** One try may evaluate millions of operators, so their number alone is no bound. */
  private static final Duration MAX_TIME = Duration.ofSeconds(15);

  public static OutcomeExplanation of(LitmusCertificate certificate, Proposition outcome) {
    return of(certificate, outcome, new Budget(MAX_TIME, MAX_TRIES));
  }

  /** With a budget for the search for candidates. */
  public static OutcomeExplanation of(
      LitmusCertificate certificate, Proposition outcome, Budget budget) {
    return new OutcomeExplainer(certificate, outcome, budget).explain();
  }

  /** For each state that a run of the certificate ends in, the first such run. */
  public static Map<long[], Scenario> runs(LitmusCertificate certificate) {
    Map<long[], Scenario> runs = new TreeMap<>(Arrays::compare);
    CaseLeaves.forEach(
        certificate,
        (decisions, leaf) -> {
          Scenario scenario = leaf instanceof Allowed ? CaseLeaves.scenario(decisions, leaf) : null;
          if (scenario != null) {
            runs.putIfAbsent(scenario.state(), scenario);
          }
        });
    return runs;
  }
}
