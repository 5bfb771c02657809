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
final class Terms {
  private static final long TERMS_PER_ENTRY = 100;

  final Term zero = new Term(0, Operator.ZERO);
  final Term one = new Term(1, Operator.ONE);

  /** The problem's expression. */
  final Term expression;

  private final Language language;
  private final Allowance allowance;
  private final Map<Integer, Term> letters = new HashMap<>();
  private final Map<Operator, Memo<Term>> made = new EnumMap<>(Operator.class);
  private int count = 2;

  Terms(Language language, Allowance allowance) {
    this.language = language;
    this.allowance = allowance;
    this.expression = followed(language.expression.size() - 1, one);
  }

  <V> Memo<V> memo() {
    return new Memo<>(allowance);
  }

  /** An entry of the problem, and then {@code rest}. Built from the right, nothing is copied. */
  private Term followed(int entry, Term rest) {
    Node node = language.expression.get(entry);
    return node.op() == Operator.SEQUENCE
        ? followed(node.of()[0], followed(node.of()[1], rest))
        : sequence(term(node, operand -> followed(operand, one)), rest);
  }

  /** A witness's table. Nesting to the right copies sequences, which sharing could make huge. */
  List<Term> table(List<Node> nodes) {
    language.requireTable(nodes);
    long mostTerms = count + TERMS_PER_ENTRY * nodes.size();
    List<Term> all = new ArrayList<>();
    for (Node node : nodes) {
      all.add(term(node, all::get));
      require(count <= mostTerms, "term-size", "a table spells far more terms than it has entries");
    }
    return all;
  }

  private Term term(Node node, IntFunction<Term> entries) {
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
  static List<List<Term>> rows(List<Term> table, int[][] rows) {
    List<List<Term>> all = new ArrayList<>();
    for (int[] row : rows) {
      require(Language.below(row, table.size()), "term-range", "a row names a missing term");
      all.add(Arrays.stream(row).mapToObj(table::get).toList());
    }
    return all;
  }

  Term letter(int a) {
    return letters.computeIfAbsent(a, unused -> new Term(count++, Operator.LETTER, a));
  }

  Term apply(Operator op, Term e, Term f) {
    return switch (op) {
      case SUM -> e == zero ? f : f == zero || e == f ? e : make(op, e, f);
      case STAR -> star(e);
      default -> product(op, e, f);
    };
  }

  Term sequence(Term e, Term f) {
    return product(Operator.SEQUENCE, e, f);
  }

  Term sequence(List<Term> factors) {
    Term all = one;
    for (int i = factors.size() - 1; i >= 0; i--) {
      all = sequence(factors.get(i), all);
    }
    return all;
  }

  /** What follows the first factor. */
  Term rest(Term e) {
    return e.is(Operator.SEQUENCE) ? e.right : one;
  }

  private Term star(Term e) {
    return e == zero || e == one ? one : e.is(Operator.STAR) ? e : make(Operator.STAR, e, e);
  }

  private Term product(Operator op, Term e, Term f) {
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

  private Term make(Operator op, Term e, Term f) {
    return made.computeIfAbsent(op, unused -> memo())
        .get(
            e.id,
            f.id,
            () -> {
              Term term = new Term(count++, op, e, f);
              allowance.keep(term.letters.size() / Byte.SIZE);
              return term;
            });
  }
}
