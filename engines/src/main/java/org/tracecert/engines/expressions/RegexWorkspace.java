package org.tracecert.engines.expressions;

import java.util.Arrays;
import java.util.List;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.kernel.expressions.Commutation;
import org.tracecert.kernel.expressions.Expr;
import org.tracecert.kernel.expressions.Expressions;
import org.tracecert.kernel.expressions.Reordering;

/** A problem's expression and relation, in the kernel's terms. */
final class RegexWorkspace {
  final List<Node> syntax;
  final Expressions make;
  final Commutation relation;
  final Reordering reordering;

  /** The simplified expression of each entry of the syntax. */
  final Expr[] entries;

  private final int letters;

  RegexWorkspace(Alphabet alphabet, List<Node> syntax, Runnable tick) {
    this.syntax = syntax;
    this.make = new Expressions(tick);
    this.relation = relation(alphabet);
    this.entries = new Expr[syntax.size()];
    Arrays.setAll(entries, i -> simplified(syntax.get(i)));
    this.letters =
        1
            + syntax.stream()
                .filter(node -> node.op() == Node.Operator.LETTER)
                .mapToInt(node -> node.of()[0])
                .max()
                .orElse(0);
    this.reordering = new Reordering(make, letters, relation);
  }

  private RegexWorkspace(RegexWorkspace other) {
    this.syntax = other.syntax;
    this.make = other.make;
    this.relation = Commutation.NONE;
    this.entries = other.entries;
    this.letters = other.letters;
    this.reordering = new Reordering(make, letters, relation);
  }

  Expr expression() {
    return entries[entries.length - 1];
  }

  /** The same expressions, read without reordering. */
  RegexWorkspace withoutSwaps() {
    return new RegexWorkspace(this);
  }

  private Expr simplified(Node node) {
    int[] of = node.of();
    return switch (node.op()) {
      case ZERO -> make.zero();
      case ONE -> make.one();
      case LETTER -> make.letter(of[0]);
      case SUM -> make.sum(entries[of[0]], entries[of[1]]);
      case SEQUENCE -> make.sequence(entries[of[0]], entries[of[1]]);
      case PARALLEL -> make.parallel(entries[of[0]], entries[of[1]]);
      case STAR -> make.star(entries[of[0]]);
    };
  }

  /** The swaps that some context allows. */
  private static Commutation relation(Alphabet alphabet) {
    if (alphabet instanceof Alphabet.Recorded recorded) {
      EventSwaps events = new EventSwaps(recorded.relation(), recorded.events());
      return (a, b) -> events.maySwap(a, b, thread -> 1);
    }
    int[][][] swaps = ((Alphabet.Table) alphabet).relation().swaps();
    return (a, b) -> {
      for (int[][] context : swaps) {
        if (Arrays.binarySearch(context[a], b) >= 0) {
          return true;
        }
      }
      return false;
    };
  }
}
