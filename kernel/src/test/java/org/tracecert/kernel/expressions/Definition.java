package org.tracecert.kernel.expressions;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Expressions over a to d as text without spaces, such as {@code (ab+1)*|c}, and their short words
 * by Definitions 5.1 and 5.5.
 */
final class Definition {
  static final int LONGEST = 4;

  final Expressions make;
  final Commutation relation;
  final Reordering reordering;
  private String unread = "";

  /** {@code swaps} lists pairs such as "ab", in which the second letter may overtake the first. */
  Definition(String swaps) {
    this(swaps, () -> {});
  }

  Definition(String swaps, Runnable tick) {
    this.make = new Expressions(tick);
    this.relation = (a, b) -> swaps.contains("" + (char) a + (char) b);
    this.reordering = new Reordering(make, 'e', relation);
  }

  static Definition random(Random random) {
    return new Definition(
        Stream.of("ab", "ac", "ba", "bc", "ca", "cb")
            .filter(pair -> random.nextBoolean())
            .collect(Collectors.joining(" ")));
  }

  Expr random(Random random, int depth) {
    return switch (depth == 0 ? 6 : random.nextInt(7)) {
      case 0, 1 -> make.sequence(random(random, depth - 1), random(random, depth - 1));
      case 2, 3 -> make.sum(random(random, depth - 1), random(random, depth - 1));
      case 4 -> make.parallel(random(random, depth - 1), random(random, depth - 1));
      case 5 -> make.star(random(random, depth - 1));
      default -> random.nextInt(8) == 0 ? make.one() : make.letter('a' + random.nextInt(3));
    };
  }

  Expr read(String text) {
    unread = text + ")";
    return parallel();
  }

  /**
   * With brackets around each sum and parallel composition, and a sequence inside anything else.
   */
  static String text(Expr e) {
    return switch (e.op()) {
      case ZERO -> "0";
      case ONE -> "1";
      case LETTER -> Character.toString(e.letter());
      case SUM -> "(" + text(e.left()) + "+" + text(e.right()) + ")";
      case PARALLEL -> "(" + text(e.left()) + "|" + text(e.right()) + ")";
      case SEQUENCE -> factor(e.left()) + text(e.right());
      case STAR -> factor(e.left()) + "*";
    };
  }

  Set<String> words(Expr e) {
    return switch (e.op()) {
      case ZERO -> Set.of();
      case ONE -> Set.of("");
      case LETTER -> Set.of(Character.toString(e.letter()));
      case SUM -> words(List.of(e.left(), e.right()));
      case SEQUENCE -> product(words(e.left()), words(e.right()), relation);
      case PARALLEL -> product(words(e.left()), words(e.right()), (a, b) -> true);
      case STAR -> star(words(e.left()));
    };
  }

  /** The words of any of these. */
  Set<String> words(List<Expr> alternatives) {
    return alternatives.stream().flatMap(e -> words(e).stream()).collect(Collectors.toSet());
  }

  private Set<String> star(Set<String> round) {
    Set<String> words = new TreeSet<>(Set.of(""));
    for (int i = 0; i < LONGEST; i++) {
      words.addAll(product(round, words, relation));
    }
    return words;
  }

  private static Set<String> product(Set<String> left, Set<String> right, Commutation relation) {
    return left.stream()
        .flatMap(
            u ->
                right.stream()
                    .filter(v -> u.length() + v.length() <= LONGEST)
                    .flatMap(v -> merges(u, v, relation)))
        .collect(Collectors.toSet());
  }

  private static Stream<String> merges(String u, String v, Commutation relation) {
    if (u.isEmpty() || v.isEmpty()) {
      return Stream.of(u + v);
    }
    Stream<String> inOrder = merges(u.substring(1), v, relation).map(w -> u.charAt(0) + w);
    return u.chars().allMatch(a -> relation.maySwap(a, v.charAt(0)))
        ? Stream.concat(inOrder, merges(u, v.substring(1), relation).map(w -> v.charAt(0) + w))
        : inOrder;
  }

  private static String factor(Expr e) {
    return e.op() == Expr.Op.SEQUENCE ? "(" + text(e) + ")" : text(e);
  }

  private Expr parallel() {
    Expr left = sum();
    return accept("|") ? make.parallel(left, parallel()) : left;
  }

  private Expr sum() {
    Expr left = sequence();
    return accept("+") ? make.sum(left, sum()) : left;
  }

  private Expr sequence() {
    Expr left = atom();
    while (accept("*")) {
      left = make.star(left);
    }
    return "+|)".indexOf(unread.charAt(0)) < 0 ? make.sequence(left, sequence()) : left;
  }

  private Expr atom() {
    char next = unread.charAt(0);
    unread = unread.substring(1);
    if (next == '(') {
      Expr inside = parallel();
      accept(")");
      return inside;
    }
    return next == '0' ? make.zero() : next == '1' ? make.one() : make.letter(next);
  }

  private boolean accept(String symbol) {
    boolean found = unread.startsWith(symbol);
    unread = unread.substring(found ? 1 : 0);
    return found;
  }
}
