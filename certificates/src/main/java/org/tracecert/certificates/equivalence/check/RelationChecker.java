package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.tracecert.certificates.check.ClosedSetProof;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate.BuiltIn;
import org.tracecert.certificates.equivalence.RelationCertificate.Classes;
import org.tracecert.certificates.equivalence.RelationCertificate.Incoherence;
import org.tracecert.certificates.equivalence.RelationCertificate.Inconsistency;
import org.tracecert.certificates.equivalence.RelationCertificate.Table;
import org.tracecert.certificates.equivalence.RelationCertificate.Theorem;
import org.tracecert.certificates.equivalence.RelationCertificate.Verdict;
import org.tracecert.certificates.equivalence.RelationCertificate.Witness;

/** The rules that show a relation consistent and coherent, or not. */
record RelationChecker(RelationTable table, TraceDefinition definition) {
  private RelationChecker(RelationTable table) {
    this(table, new TraceDefinition(table));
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
      return TraceWording.coherent(builtIn.relation());
    }
    RelationTable table = RelationTable.symmetric(((Table) certificate.problem()).relation());
    if (witness instanceof Classes classes) {
      requireCoherent(table, classes.classes());
      return TraceWording.coherent(table);
    }
    if (witness instanceof Inconsistency example) {
      new RelationChecker(table).inconsistency(example);
      return TraceWording.inconsistent(table);
    }
    Incoherence example = (Incoherence) witness;
    new RelationChecker(table).incoherence(example);
    return TraceWording.incoherent(table, example.condition());
  }

  /**
   * The contexts with a class are a closed set, so no word leads to another. Contexts of one class
   * cannot be told apart by any suffix. So if swapping two independent letters always stays within
   * a class, equivalent words have the same independent pairs.
   */
  static void requireCoherent(RelationTable table, int[] classes) {
    RelationChecker checker = new RelationChecker(table);
    Map<Integer, Integer> firstOfClass = new HashMap<>();
    boolean whole = classes.length == table.contexts() && classes[TraceDefinition.START] >= 0;
    ClosedSetProof.covering(
            TraceDefinition.START,
            q -> whole && classes[q] != -1,
            "classes-start",
            "each context needs an entry, and the initial one a class")
        .closedUnder(
            classes.length,
            (q, step) -> {
              if (classes[q] != -1) {
                int first = firstOfClass.computeIfAbsent(classes[q], unused -> q);
                checker.sameClass(q, first, classes, step);
                checker.conditionsAt(q, classes);
              }
            },
            checker::leavesTheClasses);
  }

  /** No command asks about equivalence under another relation. A fixed one is always coherent. */
  static void requireCoherent(RelationTable table) {
    if (table.contexts() > 1) {
      requireCoherent(table, SwapCongruence.classes(table));
    }
  }

  private Rejection leavesTheClasses(int q, int a, int unused) {
    return reject(
        "classes-closed", "%s leads from context %d to one without a class", table.letter(a), q);
  }

  private void sameClass(int q, int first, int[] classes, ObjIntConsumer<Integer> step) {
    for (int a = 0; a < table.letters(); a++) {
      step.accept(table.next(q, a), a);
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
            classes[definition.after(q, a, b)] == classes[definition.after(q, b, a)],
            "consistency",
            "in context %d, the order of %s and %s matters",
            q,
            table.letter(a),
            table.letter(b));
        // Where b keeps the context, each condition has its conclusion among its premises.
        for (int condition = 1; table.next(q, b) != q && condition <= 3; condition++) {
          BitSet breakers = definition.breakers(condition, q, a, b);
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

  private void incoherence(Incoherence example) {
    requireLetters(example.prefix());
    requireLetters(example.a(), example.b(), example.c());
    int u = definition.after(TraceDefinition.START, example.prefix());
    require(
        example.condition() >= 1
            && example.condition() <= 3
            && table.maySwap(u, example.a(), example.b())
            && definition
                .breakers(example.condition(), u, example.a(), example.b())
                .get(example.c()),
        "incoherence",
        "these letters do not break condition %d",
        example.condition());
  }

  private void inconsistency(Inconsistency example) {
    requireLetters(example.prefix());
    requireLetters(example.suffix());
    requireLetters(example.a(), example.b(), example.c(), example.d());
    int u = definition.after(TraceDefinition.START, example.prefix());
    require(
        table.maySwap(u, example.a(), example.b()),
        "inconsistency-swap",
        "the two contexts differ by a swap of dependent letters");
    int one = definition.after(definition.after(u, example.a(), example.b()), example.suffix());
    int other = definition.after(definition.after(u, example.b(), example.a()), example.suffix());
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
}
