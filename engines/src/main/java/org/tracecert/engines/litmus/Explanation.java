package org.tracecert.engines.litmus;

import java.util.List;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.Proposition;

/**
 * What a checked certificate says about one outcome.
 *
 * @param allowed whether the outcome is allowed
 * @param scenarios if so, one execution with it; if not, a candidate with it for each refuted case
 *     that has one, with cycles of ordered-before first
 * @param complete false if the search for such candidates stopped at its limit
 */
public record Explanation(boolean allowed, List<Scenario> scenarios, boolean complete) {

  public static Explanation of(LitmusCertificate certificate, Proposition outcome) {
    return new Explainer(certificate, outcome).explain();
  }
}
