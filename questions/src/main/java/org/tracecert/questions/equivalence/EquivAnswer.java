package org.tracecert.questions.equivalence;

import java.util.Optional;
import java.util.OptionalInt;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/** Whether two executions are equivalent, with their events as the user's files have them. */
public record EquivAnswer(
    @Override EquivalenceCertificate certificate, EventListing left, EventListing right)
    implements Answer {
  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict());
  }

  @Override
  public Status status() {
    return Status.successIf(certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT);
  }

  /** The number of moves that turn the left into the right, if they are equivalent. */
  public OptionalInt moves() {
    return certificate.witness() instanceof EquivalenceCertificate.Rewrite rewrite
        ? OptionalInt.of(rewrite.moves().to().length)
        : OptionalInt.empty();
  }

  /** Why they are different, if they are. */
  public Optional<Difference> difference() {
    return status() == Status.SUCCESS
        ? Optional.empty()
        : Optional.of(new Difference(certificate, left, right));
  }
}
