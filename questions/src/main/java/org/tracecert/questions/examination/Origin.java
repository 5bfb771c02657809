package org.tracecert.questions.examination;

import java.util.List;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.formats.Warning;

/** What a certificate's problem is required to be. */
@FunctionalInterface
public interface Origin {
  /** Requires nothing. */
  Origin UNSTATED = certificate -> Findings.NONE;

  /** Says what was compared, or rejects the certificate. */
  Findings compare(Certificate certificate);

  /** A problem that has been read already. */
  static Origin problem(Object problem, List<Warning> warnings) {
    return certificate -> {
      Rules.require(
          JsonOutput.same(problem, certificate.problem()),
          "against",
          "the certificate is about another problem");
      return new Findings(List.of(), warnings);
    };
  }
}
