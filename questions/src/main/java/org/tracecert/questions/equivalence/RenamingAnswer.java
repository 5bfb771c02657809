package org.tracecert.questions.equivalence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.questions.Status;

/** Whether two executions are equivalent up to renaming. */
public record RenamingAnswer(
    @Override RenamingCertificate certificate, EventListing left, EventListing right)
    implements ComparisonAnswer {
  private static final int MOST_NAMES_LISTED = 8;

  /** For a certificate alone, with events called by their numbers. */
  public static RenamingAnswer of(RenamingCertificate certificate) {
    EquivalenceProblem logs = certificate.problem().upToRenaming();
    return new RenamingAnswer(certificate, EventListing.left(logs), EventListing.right(logs));
  }

  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict());
  }

  @Override
  public Status status() {
    return Status.successIf(rewrite().isPresent());
  }

  public Optional<Moves> rewrite() {
    return certificate.witness() instanceof RenamingCertificate.Renamed renamed
        ? Optional.of(renamed.moves())
        : Optional.empty();
  }

  @Override
  public OptionalInt moves() {
    return rewrite().map(moves -> OptionalInt.of(moves.to().length)).orElse(OptionalInt.empty());
  }

  @Override
  public Optional<String> reason() {
    return rewrite().isPresent()
        ? Optional.empty()
        : Optional.of("no renaming of threads, variables and locks makes the two equivalent");
  }

  @Override
  public List<Difference.Located> events() {
    return List.of();
  }

  @Override
  public Optional<Renaming> renaming() {
    EquivalenceProblem.Logs logs = certificate.problem().upToRenaming();
    return rewrite().map(moves -> Renaming.of(logs.left(), logs.right(), moves));
  }

  @Override
  public List<String> lines() {
    return lines(MOST_NAMES_LISTED);
  }

  /** With at most so many names of each sort. */
  public List<String> lines(int mostNames) {
    List<String> lines = new ArrayList<>();
    lines.add(reason().map(reason -> "different: " + reason).orElse("equivalent up to renaming"));
    renaming().ifPresent(renaming -> lines.addAll(renaming.lines(mostNames)));
    return lines;
  }

  @Override
  public Optional<Diagnosis> diagnosis() {
    return reason()
        .flatMap(unused -> Diagnosis.of(certificate.problem().upToRenaming(), true, left, right));
  }
}
