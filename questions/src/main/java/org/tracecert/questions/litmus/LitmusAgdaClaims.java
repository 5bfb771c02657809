package org.tracecert.questions.litmus;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.relational.RelationalExport;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.relational.CaseFact;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.relational.AxiomaticEngine;
import org.tracecert.engines.relational.LogComparison;

/**
 * What Agda is asked about a litmus result or an audit: all of it or, where that is too large, that
 * each listed state is allowed.
 */
final class LitmusAgdaClaims {
  private static final Duration MAX_TIME = Duration.ofMinutes(2);

  private LitmusAgdaClaims() {}

  static AgdaClaim of(RelationalCertificate certificate) {
    return AgdaClaim.wholeOrPart(() -> RelationalExport.of(certificate), () -> part(certificate));
  }

  static AgdaClaim of(LogAuditCertificate certificate) {
    return AgdaClaim.wholeOrPart(() -> RelationalExport.of(certificate), () -> part(certificate));
  }

  static AgdaClaim part(RelationalCertificate certificate) {
    return statesOnly(
        certificate.problem(),
        certificate.verdict().states(),
        Scope.part(
            "each listed state has an allowed execution",
            "there is no other state, and the counts, flags and Ok or No are right"));
  }

  static AgdaClaim part(LogAuditCertificate certificate) {
    LogAuditCertificate.Verdict verdict = certificate.verdict();
    List<long[]> allowed =
        new ArrayList<>(LogComparison.without(certificate.problem().states(), verdict.forbidden()));
    allowed.addAll(verdict.missing());
    return statesOnly(
        certificate.problem().test(),
        allowed,
        Scope.part(
            "each state that is called missing, or is in the log and not called forbidden, has an"
                + " allowed execution",
            "no other state has one, and the rest of the log's entry is judged rightly"));
  }

  /** A state for which the search finds no execution gets no facts, and Agda refuses it. */
  private static AgdaClaim statesOnly(RelationalProblem test, List<long[]> states, Scope scope) {
    Set<long[]> wanted = new TreeSet<>(Arrays::compare);
    wanted.addAll(states);
    Map<long[], List<CaseFact>> found = new TreeMap<>(Arrays::compare);
    try {
      AxiomaticEngine.forEachAllowed(
          test,
          new Budget(MAX_TIME, null),
          execution -> {
            long[] state =
                test.observed().stream()
                    .mapToLong(place -> execution.value(place.value()))
                    .toArray();
            if (wanted.remove(state)) {
              found.put(state, execution.facts());
            }
            return !wanted.isEmpty();
          });
    } catch (LimitReached e) {
      throw new NoOpinion("no execution was found to show Agda: " + e.getMessage());
    }
    return RelationalExport.ofStates(
        test, states, states.stream().map(s -> found.getOrDefault(s, List.of())).toList(), scope);
  }
}
