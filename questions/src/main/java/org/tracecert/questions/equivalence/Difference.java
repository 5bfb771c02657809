package org.tracecert.questions.equivalence;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Occurrence;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Relation;

/** Why two sides are different, for people and for {@code --json}. */
public record Difference(
    EquivalenceCertificate certificate, EventListing left, EventListing right) {
  /** An event and its line on each side that has it. */
  public record Located(String event, @Nullable Long left, @Nullable Long right) {}

  public Optional<Conflict> conflict() {
    if (certificate.witness() instanceof NormalForms forms) {
      return Optional.of(forms.conflict());
    }
    return certificate.witness() instanceof Conflict conflict
        ? Optional.of(conflict)
        : Optional.empty();
  }

  public String reason() {
    if (certificate.witness() instanceof Surplus surplus) {
      return "the "
          + (surplus.side() == Side.LEFT
              ? "right lacks an event of the left"
              : "left lacks an event of the right");
    }
    return "two dependent events come in opposite orders: " + dependence(conflict().orElseThrow());
  }

  public List<Located> events() {
    if (certificate.witness() instanceof Surplus surplus) {
      boolean onLeft = surplus.side() == Side.LEFT;
      EventListing side = onLeft ? left : right;
      Long line = side.line().applyAsLong(surplus.event());
      return List.of(
          new Located(
              side.text().apply(surplus.event()), onLeft ? line : null, onLeft ? null : line));
    }
    return pair().stream()
        .map(
            at ->
                new Located(
                    left.text().apply(at.left()),
                    left.line().applyAsLong(at.left()),
                    right.line().applyAsLong(at.right())))
        .toList();
  }

  /** The reason, and then a line for each event that it is about. */
  public List<String> lines() {
    return Stream.concat(Stream.of("different: " + reason()), placedEvents())
        .map(Printable::line)
        .toList();
  }

  private Stream<String> placedEvents() {
    if (certificate.witness() instanceof Surplus surplus) {
      EventListing side = surplus.side() == Side.LEFT ? left : right;
      return Stream.of(placed(side, surplus.event()));
    }
    return pair().stream()
        .map(at -> placed(left, at.left()) + " and " + right.where().apply(at.right()));
  }

  private static String placed(EventListing side, int event) {
    return "  " + side.text().apply(event) + "  at " + side.where().apply(event);
  }

  private List<Occurrence> pair() {
    return conflict().map(conflict -> List.of(conflict.first(), conflict.second())).orElseThrow();
  }

  private String dependence(Conflict conflict) {
    if (certificate.problem() instanceof EquivalenceProblem.Logs logs) {
      return DependenceReason.of(
          logs.relation(), logs.left(), conflict.first().left(), conflict.second().left());
    }
    if (certificate.witness() instanceof NormalForms forms) {
      Relation relation = ((EquivalenceProblem.Words) certificate.problem()).relation();
      return "the relation does not let them swap in the context "
          + relation.contexts().get(forms.context());
    }
    return "the relation never lets them swap";
  }
}
