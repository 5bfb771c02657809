package org.tracecert.questions.equivalence;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.questions.Status;

/** Whether two executions are equivalent, with their events as the user's files have them. */
public record EquivAnswer(
    @Override EquivalenceCertificate certificate, EventListing left, EventListing right)
    implements ComparisonAnswer {
  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict());
  }

  @Override
  public Status status() {
    return Status.successIf(certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT);
  }

  /** For a certificate alone, with events called by their numbers. */
  public static EquivAnswer of(EquivalenceCertificate certificate) {
    return new EquivAnswer(
        certificate,
        EventListing.left(certificate.problem()),
        EventListing.right(certificate.problem()));
  }

  @Override
  public OptionalInt moves() {
    return certificate.witness() instanceof EquivalenceCertificate.Rewrite rewrite
        ? OptionalInt.of(rewrite.moves().to().length)
        : OptionalInt.empty();
  }

  @Override
  public Optional<String> reason() {
    return difference().map(Difference::reason);
  }

  @Override
  public List<Difference.Located> events() {
    return difference().map(Difference::events).orElse(List.of());
  }

  @Override
  public Optional<Renaming> renaming() {
    return Optional.empty();
  }

  @Override
  public List<String> lines() {
    return difference().map(Difference::lines).orElse(List.of(verdict()));
  }

  @Override
  public Optional<Diagnosis> diagnosis() {
    return difference().flatMap(unused -> Diagnosis.of(certificate.problem(), false, left, right));
  }

  /** Why they are different, if they are. */
  public Optional<Difference> difference() {
    return status() == Status.SUCCESS
        ? Optional.empty()
        : Optional.of(new Difference(certificate, left, right));
  }
}
