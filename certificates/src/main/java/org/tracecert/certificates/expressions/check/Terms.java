package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.expressions.Node.Operator;

/** Makes terms. Each simplification is an equation of languages, under every relation. */
final class Terms {
  private static final long FREE_WORK = 3_000_000;
  private static final long WORK_PER_ENTRY = 5_000;
  private static final long TERMS_PER_ENTRY = 100;

  final Term zero = new Term(0, Operator.ZERO);
  final Term one = new Term(1, Operator.ONE);
  private final Language language;
  private final Map<Integer, Term> letters = new HashMap<>();
  private final Map<Operator, Map<Long, Term>> made = new EnumMap<>(Operator.class);
  private int count = 2;
  private long workLeft;

  /** Tables share subterms and so can spell huge terms. The work is bounded by their entries. */
  Terms(Language language, long entries) {
    this.language = language;
    this.workLeft = FREE_WORK + WORK_PER_ENTRY * (entries + language.expression.size());
  }

  void work() {
    if (--workLeft < 0) {
      throw reject("work", "checking takes far more work than the certificate's size explains");
    }
    Rules.stopIfInterrupted();
  }

  /** The problem's expression. */
  Term expression() {
    List<Term> all = table(language.expression, Long.MAX_VALUE);
    return all.get(all.size() - 1);
  }

  /** A witness's table. Nesting to the right copies sequences, which sharing could make huge. */
  List<Term> table(List<Node> nodes) {
    return table(nodes, count + TERMS_PER_ENTRY * nodes.size());
  }

  private List<Term> table(List<Node> nodes, long mostTerms) {
    language.requireTable(nodes);
    List<Term> all = new ArrayList<>();
    for (Node node : nodes) {
      int[] of = node.of();
      all.add(
          switch (node.op()) {
            case ZERO -> zero;
            case ONE -> one;
            case LETTER -> letter(of[0]);
            default -> apply(node.op(), all.get(of[0]), all.get(of[of.length - 1]));
          });
      require(count <= mostTerms, "term-size", "a table spells far more terms than it has entries");
    }
    return all;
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
      case STAR -> e == zero || e == one ? one : e.is(op) ? e : make(op, e, e);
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
    work();
    return made.computeIfAbsent(op, unused -> new HashMap<>())
        .computeIfAbsent(Term.pair(e.id, f.id), unused -> new Term(count++, op, e, f));
  }
}
