package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.expressions.Node.Operator;

/** Makes terms. Each simplification is an equation of languages, under every relation. */
final class RegexTerms {
  private static final long TERMS_PER_ENTRY = 100;
  private static final long BYTES_PER_LIST = 200;

  final RegexTerm zero = new RegexTerm(0, Operator.ZERO);
  final RegexTerm one = new RegexTerm(1, Operator.ONE);

  /** The problem's expression. */
  final RegexTerm expression;

  private final RegexLanguage language;
  private final Allowance allowance;
  private final Map<Integer, RegexTerm> letters = new HashMap<>();
  private final Map<Operator, MeteredMemo<RegexTerm>> made = new EnumMap<>(Operator.class);
  private int count = 2;

  RegexTerms(RegexLanguage language, Allowance allowance) {
    this.language = language;
    this.allowance = allowance;
    this.expression = entry(language.expression.size() - 1);
  }

  /** With the allowance for the expression and for this many entries of a witness's tables. */
  RegexTerms(RegexLanguage language, int entries) {
    this(language, Allowance.forTables(language.expression.size(), entries));
  }

  /** Counts this many short lists of terms against the allowance. */
  void keep(int lists) {
    allowance.keep(BYTES_PER_LIST * lists);
  }

  <V> MeteredMemo<V> memo() {
    return new MeteredMemo<>(allowance);
  }

  /** An entry of the problem's expression. */
  RegexTerm entry(int entry) {
    return followed(entry, one);
  }

  /** An entry of the problem, and then {@code rest}. Built from the right, nothing is copied. */
  private RegexTerm followed(int entry, RegexTerm rest) {
    Node node = language.expression.get(entry);
    return node.op() == Operator.SEQUENCE
        ? followed(node.of()[0], followed(node.of()[1], rest))
        : sequence(term(node, operand -> followed(operand, one)), rest);
  }

  /** A witness's table. Nesting to the right copies sequences, which sharing could make huge. */
  List<RegexTerm> table(List<Node> nodes) {
    language.requireTable(nodes);
    long mostTerms = count + TERMS_PER_ENTRY * nodes.size();
    List<RegexTerm> all = new ArrayList<>();
    for (Node node : nodes) {
      all.add(term(node, all::get));
      require(count <= mostTerms, "term-size", "a table spells far more terms than it has entries");
    }
    return all;
  }

  private RegexTerm term(Node node, IntFunction<RegexTerm> entries) {
    int[] of = node.of();
    return switch (node.op()) {
      case ZERO -> zero;
      case ONE -> one;
      case LETTER -> letter(of[0]);
      case STAR -> star(entries.apply(of[0]));
      default -> apply(node.op(), entries.apply(of[0]), entries.apply(of[1]));
    };
  }

  /** Rows of entries of a table, as rows of terms. */
  static List<List<RegexTerm>> rows(List<RegexTerm> table, int[][] rows) {
    List<List<RegexTerm>> all = new ArrayList<>();
    for (int[] row : rows) {
      require(RegexLanguage.below(row, table.size()), "term-range", "a row names a missing term");
      all.add(Arrays.stream(row).mapToObj(table::get).toList());
    }
    return all;
  }

  RegexTerm letter(int a) {
    return letters.computeIfAbsent(a, unused -> new RegexTerm(count++, Operator.LETTER, a));
  }

  RegexTerm apply(Operator op, RegexTerm e, RegexTerm f) {
    return switch (op) {
      case SUM -> e == zero ? f : f == zero || e == f ? e : make(op, e, f);
      case STAR -> star(e);
      default -> product(op, e, f);
    };
  }

  RegexTerm sequence(RegexTerm e, RegexTerm f) {
    return product(Operator.SEQUENCE, e, f);
  }

  RegexTerm sequence(List<RegexTerm> factors) {
    RegexTerm all = one;
    for (int i = factors.size() - 1; i >= 0; i--) {
      all = sequence(factors.get(i), all);
    }
    return all;
  }

  /** What follows the first factor. */
  RegexTerm rest(RegexTerm e) {
    return e.is(Operator.SEQUENCE) ? e.right : one;
  }

  private RegexTerm star(RegexTerm e) {
    return e == zero || e == one ? one : e.is(Operator.STAR) ? e : make(Operator.STAR, e, e);
  }

  private RegexTerm product(Operator op, RegexTerm e, RegexTerm f) {
    if (e == zero || f == one) {
      return e;
    }
    if (f == zero || e == one) {
      return f;
    }
    if (op == Operator.SEQUENCE && e.is(op)) {
      return sequence(e.left, sequence(e.right, f));
    }
    boolean starTwice = op == Operator.SEQUENCE && e.is(Operator.STAR) && e == f.first();
    return starTwice ? f : make(op, e, f);
  }

  private RegexTerm make(Operator op, RegexTerm e, RegexTerm f) {
    return made.computeIfAbsent(op, unused -> memo())
        .get(
            e.id,
            f.id,
            () -> {
              RegexTerm term = new RegexTerm(count++, op, e, f);
              allowance.keep(term.letters.size() / Byte.SIZE);
              return term;
            });
  }
}
