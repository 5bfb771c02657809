package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate.BuiltIn;
import org.tracecert.certificates.equivalence.RelationCertificate.Classes;
import org.tracecert.certificates.equivalence.RelationCertificate.Incoherence;
import org.tracecert.certificates.equivalence.RelationCertificate.Inconsistency;
import org.tracecert.certificates.equivalence.RelationCertificate.Table;
import org.tracecert.certificates.equivalence.RelationCertificate.Theorem;
import org.tracecert.certificates.equivalence.RelationCertificate.Verdict;
import org.tracecert.certificates.equivalence.RelationCertificate.Witness;
import org.tracecert.certificates.json.JsonNames;

/** Consistency (Definition 4.3 of Maarand's thesis) and coherence (Definition 4.4). */
final class RelationChecker {
  private final RelationTable table;

  private RelationChecker(RelationTable table) {
    this.table = table;
  }

  static String check(RelationCertificate certificate) {
    Witness witness = certificate.witness();
    boolean coherent = witness instanceof Classes || witness instanceof Theorem;
    require(
        coherent == (certificate.verdict() == Verdict.COHERENT),
        "verdict",
        "the witness is for the other verdict");
    require(
        witness instanceof Theorem == certificate.problem() instanceof BuiltIn,
        "witness-kind",
        "the theorem is the witness for built-in relations, and for no others");
    if (certificate.problem() instanceof BuiltIn builtIn) {
      return "the built-in relation "
          + JsonNames.of(builtIn.relation())
          + " is consistent and coherent, by a theorem about its definition";
    }
    RelationTable table = RelationTable.symmetric(((Table) certificate.problem()).relation());
    if (witness instanceof Classes classes) {
      requireCoherent(table, classes.classes());
      return table.inWords() + " is consistent and coherent";
    }
    if (witness instanceof Inconsistency example) {
      new RelationChecker(table).inconsistency(example);
      return table.inWords() + " is not consistent";
    }
    Incoherence example = (Incoherence) witness;
    new RelationChecker(table).incoherence(example);
    return table.inWords() + " breaks coherence condition " + example.condition();
  }

  /**
   * Contexts of one class cannot be told apart by any suffix. So if swapping two independent
   * letters always stays within a class, equivalent words have the same independent pairs.
   */
  static void requireCoherent(RelationTable table, int[] classes) {
    require(
        classes.length == table.contexts() && classes[0] >= 0,
        "classes-start",
        "each context needs an entry, and the initial one a class");
    RelationChecker checker = new RelationChecker(table);
    Map<Integer, Integer> firstOfClass = new HashMap<>();
    for (int q = 0; q < classes.length; q++) {
      if (classes[q] != -1) {
        firstOfClass.putIfAbsent(classes[q], q);
        checker.sameClass(q, Objects.requireNonNull(firstOfClass.get(classes[q])), classes);
        checker.conditionsAt(q, classes);
      }
    }
  }

  private void sameClass(int q, int first, int[] classes) {
    for (int a = 0; a < table.letters(); a++) {
      require(
          classes[table.next(q, a)] != -1,
          "classes-closed",
          "%s leads from context %d to one without a class",
          table.letter(a),
          q);
      require(
          table.overtakers(q, a).equals(table.overtakers(first, a)),
          "classes-pairs",
          "contexts %d and %d have different independent pairs",
          first,
          q);
      require(
          classes[table.next(q, a)] == classes[table.next(first, a)],
          "classes-next",
          "%s takes contexts %d and %d to different classes",
          table.letter(a),
          first,
          q);
    }
  }

  private void conditionsAt(int q, int[] classes) {
    for (int a = 0; a < table.letters(); a++) {
      for (int b : table.overtakers(q, a).stream().toArray()) {
        require(
            classes[after(q, a, b)] == classes[after(q, b, a)],
            "consistency",
            "in context %d, the order of %s and %s matters",
            q,
            table.letter(a),
            table.letter(b));
        // Where b keeps the context, each condition has its conclusion among its premises.
        for (int condition = 1; table.next(q, b) != q && condition <= 3; condition++) {
          BitSet breakers = breakers(condition, q, a, b);
          if (!breakers.isEmpty()) {
            throw reject(
                "coherence",
                "%s, %s and %s break condition %d in context %d",
                table.letter(a),
                table.letter(b),
                table.letter(breakers.nextSetBit(0)),
                condition,
                q);
          }
        }
      }
    }
  }

  /**
   * For a and b that are independent in context u, the letters c that break a condition.
   *
   * <ol>
   *   <li>If b, c are independent after ua and a, c after ub, then a, c are independent after u.
   *   <li>If b, c and a, c are independent after u, then a, c are independent after ub.
   *   <li>If b, c are independent after u and a, c after ub, then a, c are independent after u.
   * </ol>
   */
  private BitSet breakers(int condition, int u, int a, int b) {
    BitSet before = table.overtakers(u, a);
    BitSet after = table.overtakers(table.next(u, b), a);
    BitSet breakers = (BitSet) table.overtakers(condition == 1 ? table.next(u, a) : u, b).clone();
    breakers.and(condition == 2 ? before : after);
    breakers.andNot(condition == 2 ? after : before);
    return breakers;
  }

  private void incoherence(Incoherence example) {
    requireLetters(example.prefix());
    requireLetters(example.a(), example.b(), example.c());
    int u = after(0, example.prefix());
    require(
        example.condition() >= 1
            && example.condition() <= 3
            && table.maySwap(u, example.a(), example.b())
            && breakers(example.condition(), u, example.a(), example.b()).get(example.c()),
        "incoherence",
        "these letters do not break condition %d",
        example.condition());
  }

  private void inconsistency(Inconsistency example) {
    requireLetters(example.prefix());
    requireLetters(example.suffix());
    requireLetters(example.a(), example.b(), example.c(), example.d());
    int u = after(0, example.prefix());
    require(
        table.maySwap(u, example.a(), example.b()),
        "inconsistency-swap",
        "the two contexts differ by a swap of dependent letters");
    int one = after(after(u, example.a(), example.b()), example.suffix());
    int other = after(after(u, example.b(), example.a()), example.suffix());
    require(
        table.maySwap(one, example.c(), example.d())
            && !table.maySwap(other, example.c(), example.d()),
        "inconsistency",
        "the pair is not independent in the first context and dependent in the second");
  }

  private void requireLetters(int... word) {
    for (int a : word) {
      require(a >= 0 && a < table.letters(), "letter-range", "there is no letter %d", a);
    }
  }

  private int after(int start, int... word) {
    int q = start;
    for (int a : word) {
      q = table.next(q, a);
    }
    return q;
  }
}
