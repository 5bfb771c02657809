package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Occurrence;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Rewrite;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Verdict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Witness;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Moves;

/**
 * The rules that show two words equivalent or different, in the sense of {@link TraceDefinition}.
 */
record EquivalenceChecker(Trace left, Trace right) {
  static String check(EquivalenceCertificate certificate) {
    Witness witness = certificate.witness();
    require(
        witness instanceof Rewrite == (certificate.verdict() == Verdict.EQUIVALENT),
        "verdict",
        "the witness is for the other verdict");
    EquivalenceChecker sides = of(certificate.problem());
    String because = sides.verify(witness);
    if (sides.left instanceof WordTrace word) {
      RelationChecker.requireCoherent(word.table());
    }
    return TraceWording.comparison(sides.left, sides.right, certificate.verdict(), because);
  }

  private static EquivalenceChecker of(EquivalenceProblem problem) {
    if (problem instanceof EquivalenceProblem.Logs logs) {
      return new EquivalenceChecker(
          new LogTrace(logs.relation(), logs.ignored(), logs.left()),
          new LogTrace(logs.relation(), logs.ignored(), logs.right()));
    }
    EquivalenceProblem.Words words = (EquivalenceProblem.Words) problem;
    RelationTable table = RelationTable.symmetric(words.relation());
    return new EquivalenceChecker(
        new WordTrace(table, words.left()), new WordTrace(table, words.right()));
  }

  private String verify(Witness witness) {
    if (witness instanceof Rewrite rewrite) {
      return rewrite(rewrite.moves());
    } else if (witness instanceof Surplus surplus) {
      return surplus(surplus);
    } else if (witness instanceof Conflict conflict) {
      return conflict(conflict);
    } else if (left instanceof WordTrace word) {
      return normalForms((NormalForms) witness, word);
    }
    throw reject("witness-kind", "normal forms are no witness for recorded executions");
  }

  private String rewrite(Moves moves) {
    require(
        left.size() == right.size(),
        "length",
        "the sides have %d and %d events",
        left.size(),
        right.size());
    int[] order = MovedOrder.legal(left, moves);
    Trace.SameLetter same = left.sameLetter(right);
    IntStream.range(0, order.length)
        .parallel()
        .filter(position -> !same.test(order[position], position))
        .min()
        .ifPresent(
            position -> {
              throw reject(
                  "result",
                  "the moves put %s at position %d, where the right has %s",
                  left.text(order[position]),
                  position + 1,
                  right.text(position));
            });
    return TraceWording.moves(moves.to().length);
  }

  /** Swaps keep the count of each letter. */
  private String surplus(Surplus surplus) {
    Trace more = surplus.side() == Side.LEFT ? left : right;
    Trace fewer = surplus.side() == Side.LEFT ? right : left;
    int event = surplus.event();
    requireEvent(more, event);
    int here = count(more, event, more, more.size());
    int there = count(more, event, fewer, fewer.size());
    require(
        here > there,
        "surplus",
        "%s occurs %d times on that side and %d on the other",
        more.text(event),
        here,
        there);
    return TraceWording.surplus(more.text(event), surplus.side(), here, there);
  }

  /**
   * Equal letters are never swapped, so two occurrences change order only by swapping each other.
   */
  private String conflict(Conflict conflict) {
    requireOpposite(conflict);
    int first = conflict.first().left();
    int second = conflict.second().left();
    require(
        left.neverSwap(first, second),
        "conflict-dependent",
        "%s and %s can be independent",
        left.text(first),
        left.text(second));
    return TraceWording.conflict(left.text(first), left.text(second));
  }

  /** Equivalent lexicographic normal forms are equal (Proposition 4.38 of Maarand's thesis). */
  private String normalForms(NormalForms forms, WordTrace word) {
    RelationChecker.requireCoherent(word.table(), forms.classes());
    int[] one = MovedOrder.legal(left, forms.left());
    int[] other = MovedOrder.legal(right, forms.right());
    NormalFormChecker.requireLex(left, one);
    NormalFormChecker.requireLex(right, other);
    Trace.SameLetter same = left.sameLetter(right);
    require(
        one.length != other.length
            || IntStream.range(0, one.length).anyMatch(p -> !same.test(one[p], other[p])),
        "forms-differ",
        "the two normal forms are the same");
    Conflict conflict = forms.conflict();
    requireOpposite(conflict);
    int context = forms.context();
    require(
        context >= 0
            && context < word.table().contexts()
            && word.dependentIn(context, conflict.first().left(), conflict.second().left()),
        "conflict-context",
        "the two events are not dependent in context %d",
        context);
    return TraceWording.FORMS_DIFFER;
  }

  private void requireOpposite(Conflict conflict) {
    for (Occurrence event : List.of(conflict.first(), conflict.second())) {
      requireEvent(left, event.left());
      requireEvent(right, event.right());
      require(
          left.sameLetter(right).test(event.left(), event.right()),
          "conflict-letter",
          "%s on the left is not %s on the right",
          left.text(event.left()),
          right.text(event.right()));
      require(
          count(left, event.left(), left, event.left())
              == count(left, event.left(), right, event.right()),
          "conflict-occurrence",
          "events %d and %d are different occurrences of %s",
          event.left() + 1,
          event.right() + 1,
          left.text(event.left()));
    }
    require(
        conflict.first().left() < conflict.second().left()
            && conflict.first().right() > conflict.second().right(),
        "conflict-order",
        "the first event is not before the second on the left and after it on the right");
  }

  /**
   * How often the letter of an event of {@code owner} occurs in {@code trace} before {@code end}.
   */
  private static int count(Trace owner, int event, Trace trace, int end) {
    Trace.SameLetter same = owner.sameLetter(trace);
    return (int) IntStream.range(0, end).filter(there -> same.test(event, there)).count();
  }

  private static void requireEvent(Trace trace, int event) {
    require(
        event >= 0 && event < trace.size(),
        "event-range",
        "index %d is outside 0 to %d",
        event,
        trace.size() - 1);
  }
}
