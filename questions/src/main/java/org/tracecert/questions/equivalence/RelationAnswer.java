package org.tracecert.questions.equivalence;

import java.util.Optional;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/** Whether a relation is consistent and coherent. */
public record RelationAnswer(@Override RelationCertificate certificate) implements Answer {
  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict());
  }

  @Override
  public Status status() {
    return Status.successIf(certificate.verdict() == RelationCertificate.Verdict.COHERENT);
  }

  /** The letters and the context that break a condition, if any do. */
  public Optional<String> counterexample() {
    return status() == Status.SUCCESS
        ? Optional.empty()
        : Optional.of(String.join(" ", IncoherenceExample.lines(certificate)));
  }
}
