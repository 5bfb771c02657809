package org.tracecert.certificates.expressions.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.expressions.Node.Operator;

/** Expressions over a to d without spaces, such as {@code (ab+1)*|c}. */
final class RegexSyntax {
  private static final int LETTERS = 4;

  private final String text;
  private final List<Node> nodes = new ArrayList<>();
  private int at;

  private RegexSyntax(String text) {
    this.text = text + ")";
  }

  static List<Node> nodes(String text) {
    RegexSyntax syntax = new RegexSyntax(text);
    syntax.parallel();
    return syntax.nodes;
  }

  /** {@code swaps} lists pairs such as "ab", in which the second letter may overtake the first. */
  static RegexLanguage language(String expression, String swaps) {
    int[][] rows = new int[LETTERS][];
    Arrays.setAll(
        rows,
        a -> IntStream.range(0, LETTERS).filter(b -> swaps.contains(name(a) + name(b))).toArray());
    List<String> names = IntStream.range(0, LETTERS).mapToObj(RegexSyntax::name).toList();
    Relation relation =
        new Relation(names, List.of("any"), new int[1][LETTERS], new int[][][] {rows});
    return new RegexLanguage(new Alphabet.Table(relation), nodes(expression));
  }

  static ReorderingDerivatives derivatives(String swaps, boolean spread) {
    RegexLanguage language = language("1", swaps);
    return new ReorderingDerivatives(
        new RegexTerms(language, Allowance.forTables()), language.fixedSwaps(), spread);
  }

  static RegexTerm term(RegexTerms terms, String text) {
    List<RegexTerm> table = terms.table(nodes(text));
    return table.get(table.size() - 1);
  }

  /**
   * With brackets around each sum and parallel composition, and a sequence inside anything else.
   */
  static String text(RegexTerm e) {
    return switch (e.op) {
      case ZERO -> "0";
      case ONE -> "1";
      case LETTER -> name(e.letters.nextSetBit(0));
      case SUM -> "(" + text(e.left) + "+" + text(e.right) + ")";
      case PARALLEL -> "(" + text(e.left) + "|" + text(e.right) + ")";
      case SEQUENCE -> factor(e.left) + text(e.right);
      case STAR -> factor(e.left) + "*";
    };
  }

  private static String factor(RegexTerm e) {
    return e.is(Operator.SEQUENCE) ? "(" + text(e) + ")" : text(e);
  }

  private static String name(int letter) {
    return Character.toString('a' + letter);
  }

  private int parallel() {
    int left = sum();
    return accept('|') ? add(Operator.PARALLEL, left, parallel()) : left;
  }

  private int sum() {
    int left = sequence();
    return accept('+') ? add(Operator.SUM, left, sum()) : left;
  }

  private int sequence() {
    int left = atom();
    while (accept('*')) {
      left = add(Operator.STAR, left);
    }
    return "+|)".indexOf(text.charAt(at)) < 0 ? add(Operator.SEQUENCE, left, sequence()) : left;
  }

  private int atom() {
    char next = text.charAt(at++);
    if (next == '(') {
      int inside = parallel();
      at++;
      return inside;
    }
    return next < 'a'
        ? add(next == '0' ? Operator.ZERO : Operator.ONE)
        : add(Operator.LETTER, next - 'a');
  }

  private boolean accept(char symbol) {
    boolean found = text.charAt(at) == symbol;
    at += found ? 1 : 0;
    return found;
  }

  private int add(Operator op, int... of) {
    nodes.add(Node.make(op, of));
    return nodes.size() - 1;
  }
}
