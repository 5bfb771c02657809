package org.tracecert.engines.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.tracecert.kernel.expressions.Expr;
import org.tracecert.kernel.expressions.Expressions;
import org.tracecert.kernel.expressions.Inclusion;
import org.tracecert.kernel.expressions.LetterSet;
import org.tracecert.kernel.expressions.Reordering;

/**
 * Expressions with more words and fewer derivatives. A word usually fails because of one or two
 * kinds of round, so the other summands of each star give way to the sum of their letters.
 */
final class Loosening {
  private static final int MOST_TRIES = 64;

  private final Expressions make;
  private final Inclusion inclusion;
  private final Expr expression;

  Loosening(Reordering reordering, Expr expression) {
    this.make = reordering.expressions();
    this.inclusion = new Inclusion(reordering);
    this.expression = expression;
  }

  /**
   * Those that keep one round of suspect letters, then two. The rules of inclusion put the
   * expression within each.
   */
  Stream<Expr> candidates(IntPredicate suspect) {
    List<LetterSet> rounds =
        rounds(expression).stream()
            .filter(round -> Arrays.stream(round.toArray()).allMatch(suspect))
            .toList();
    List<List<LetterSet>> choices = new ArrayList<>();
    rounds.forEach(round -> choices.add(List.of(round)));
    for (int i = 0; i < rounds.size() && choices.size() < MOST_TRIES; i++) {
      for (int j = 0; j < i; j++) {
        choices.add(List.of(rounds.get(j), rounds.get(i)));
      }
    }
    return choices.stream()
        .limit(MOST_TRIES)
        .map(kept -> loosened(expression, false, kept))
        .distinct()
        .filter(loose -> !loose.equals(expression) && inclusion.within(expression, loose));
  }

  /** The letters of each product that a star repeats, alone or as a summand. */
  static List<LetterSet> rounds(Expr expression) {
    Set<LetterSet> found = new LinkedHashSet<>();
    collectRounds(expression, false, found);
    return List.copyOf(found);
  }

  private static void collectRounds(Expr e, boolean starred, Set<LetterSet> rounds) {
    if (starred && isProduct(e)) {
      rounds.add(e.letters());
    }
    if (e.op() == Expr.Op.STAR) {
      collectRounds(e.left(), true, rounds);
    } else if (e.op() == Expr.Op.SUM || isProduct(e)) {
      collectRounds(e.left(), starred && !isProduct(e), rounds);
      collectRounds(e.right(), starred && !isProduct(e), rounds);
    }
  }

  /** {@code starred} says that {@code e} is the body of a star, or a summand of one. */
  private Expr loosened(Expr e, boolean starred, List<LetterSet> kept) {
    if (starred && isProduct(e) && kept.stream().noneMatch(round -> round.within(e.letters()))) {
      Expr any = make.zero();
      for (int a : e.letters().toArray()) {
        any = make.sum(make.letter(a), any);
      }
      return inclusion.within(e, make.star(any)) ? any : e;
    }
    Expr l = e.left();
    Expr r = e.right();
    return switch (e.op()) {
      case ZERO, ONE, LETTER -> e;
      case SUM -> make.sum(loosened(l, starred, kept), loosened(r, starred, kept));
      case SEQUENCE -> make.sequence(loosened(l, false, kept), loosened(r, false, kept));
      case PARALLEL -> make.parallel(loosened(l, false, kept), loosened(r, false, kept));
      case STAR -> make.star(loosened(l, true, kept));
    };
  }

  private static boolean isProduct(Expr e) {
    return e.op() == Expr.Op.SEQUENCE || e.op() == Expr.Op.PARALLEL;
  }
}
