package org.tracecert.engines.litmus;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tracecert.certificates.litmus.Case.Allowed;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.Proposition;

/**
 * What a checked certificate says about one outcome.
 *
 * @param allowed whether the outcome is allowed
 * @param scenarios if so, one execution with it; if not, a candidate with it for each refuted case
 *     that has one, with short ones first and failures of coherence last
 * @param complete false if the search for such candidates stopped at its limit
 */
public record Explanation(boolean allowed, List<Scenario> scenarios, boolean complete) {

  public static Explanation of(LitmusCertificate certificate, Proposition outcome) {
    return new Explainer(certificate, outcome).explain();
  }

  /** For each state that a run of the certificate ends in, the first such run. */
  public static Map<long[], Scenario> runs(LitmusCertificate certificate) {
    Map<long[], Scenario> runs = new TreeMap<>(Arrays::compare);
    Leaves.forEach(
        certificate,
        (decisions, leaf) -> {
          Scenario scenario = leaf instanceof Allowed ? Leaves.scenario(decisions, leaf) : null;
          if (scenario != null) {
            runs.putIfAbsent(scenario.state(), scenario);
          }
        });
    return runs;
  }
}
