package org.tracecert.smt.expressions;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Terms;

/** The relation as the definition of {@code (swaps a b)}, on the letters of an expression. */
final class SwapsDefinition {
  static final int MOST_LETTERS = 200;

  private SwapsDefinition() {}

  static int[] letters(Alphabet alphabet, List<Node> expression) {
    int[] letters =
        expression.stream()
            .filter(node -> node.op() == Node.Operator.LETTER)
            .mapToInt(node -> node.of()[0])
            .distinct()
            .sorted()
            .toArray();
    Unstatable.unless(
        Arrays.stream(letters).allMatch(a -> a >= 0 && a < alphabet.size()),
        "a letter is outside the alphabet");
    NoOpinion.requireAtMost(
        letters.length, MOST_LETTERS, "Z3", "different letters in an expression");
    return letters;
  }

  /** Commands, each a {@code define-fun}. */
  static String definitions(Alphabet alphabet, int[] letters) {
    Unstatable.unless(!alphabet.dependsOnContext(), "the relation depends on a context");
    if (alphabet instanceof Alphabet.Memory memory) {
      return memory(memory.events(), letters);
    }
    Relation relation = ((Alphabet.Table) alphabet).relation();
    Unstatable.unless(relation.swaps().length == 1, "the relation depends on a context");
    IntFunction<String> row =
        a ->
            Terms.or(
                Arrays.stream(relation.swaps()[0][a])
                    .filter(b -> Arrays.binarySearch(letters, b) >= 0)
                    .mapToObj(b -> Terms.equal("b", b))
                    .toList());
    return "(define-fun swaps ((a Int) (b Int)) Bool " + table(letters, row, Terms.FALSE) + ")";
  }

  private static String memory(Log events, int[] letters) {
    String columns =
        column("thread", "Int", letters, a -> Terms.number(events.thread(a)), "0")
            + column("operand", "Int", letters, a -> Terms.number(events.operand(a)), "0")
            + ops("writes", events, letters, Op.W, Op.VW, Op.RMW)
            + ops("accesses", events, letters, Op.R, Op.VR, Op.W, Op.VW, Op.RMW)
            + ops("excludes", events, letters, Op.ACQ, Op.REL)
            + ops("locks", events, letters, Op.ACQ, Op.REL, Op.RACQ, Op.RREL)
            + ops("forks-or-joins", events, letters, Op.FORK, Op.JOIN);
    return columns
        + """
        (define-fun conflicts ((a Int) (b Int)) Bool
          (or (= (thread a) (thread b))
            (and (= (operand a) (operand b))
              (or (and (writes a) (accesses b)) (and (excludes a) (locks b))))
            (and (forks-or-joins a) (= (operand a) (thread b)))))
        (define-fun swaps ((a Int) (b Int)) Bool (not (or (conflicts a b) (conflicts b a))))
        """;
  }

  private static String ops(String name, Log events, int[] letters, Op... ops) {
    return column(
        name, "Bool", letters, a -> Terms.bool(List.of(ops).contains(events.op(a))), Terms.FALSE);
  }

  private static String column(
      String name, String sort, int[] letters, IntFunction<String> value, String otherwise) {
    return "(define-fun "
        + name
        + " ((a Int)) "
        + sort
        + " "
        + table(letters, value, otherwise)
        + ")";
  }

  private static String table(int[] letters, IntFunction<String> value, String otherwise) {
    String table = otherwise;
    for (int a : letters) {
      table = Terms.ite(Terms.equal("a", a), value.apply(a), table);
    }
    return table;
  }
}
