package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.check.EventRules;
import org.tracecert.certificates.equivalence.check.LogConditions;
import org.tracecert.certificates.equivalence.check.RelationTable;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.Node;

/** An alphabet and an expression over it, both found well formed. */
final class RegexLanguage {
  /** Whether {@code earlier later} may become {@code later earlier}. */
  interface Swaps {
    boolean allow(int earlier, int later);
  }

  final Alphabet alphabet;
  final List<Node> expression;
  private final Swaps swaps;

  RegexLanguage(Alphabet alphabet, List<Node> expression) {
    this.alphabet = alphabet;
    this.expression = expression;
    this.swaps =
        alphabet instanceof Alphabet.Table table
            ? fixed(table.relation())
            : recorded((Alphabet.Recorded) alphabet);
    require(
        !expression.isEmpty() && expression.size() <= Node.MAX_NODES,
        "expression-size",
        "an expression has from 1 to %d entries",
        Node.MAX_NODES);
    requireTable(expression);
    int[] uses = new int[expression.size()];
    uses[uses.length - 1] = 1;
    expression.forEach(node -> Arrays.stream(node.operands()).forEach(i -> uses[i]++));
    require(
        Arrays.stream(uses).allMatch(count -> count == 1),
        "expression-tree",
        "the expression must use each of its entries once");
  }

  /** The relation, for the rules that know no contexts. */
  Swaps fixedSwaps() {
    require(!alphabet.dependsOnContext(), "relation-fixed", "the relation depends on a context");
    return swaps;
  }

  /** The same expression, with 1 for every other letter. */
  RegexLanguage keeping(BitSet kept) {
    UnaryOperator<Node> erase =
        node ->
            node.op() == Node.Operator.LETTER && !kept.get(node.of()[0])
                ? Node.make(Node.Operator.ONE)
                : node;
    return new RegexLanguage(alphabet, expression.stream().map(erase).toList());
  }

  /** Adds the letters that are written in an entry of the expression. */
  void addLetters(int entry, BitSet letters) {
    Node node = expression.get(entry);
    if (node.op() == Node.Operator.LETTER) {
      letters.set(node.of()[0]);
    }
    Arrays.stream(node.operands()).forEach(operand -> addLetters(operand, letters));
  }

  /** The letters that an expression may have are those below this number. */
  int letters() {
    return Math.min(alphabet.size(), Relation.MAX_LETTERS);
  }

  void requireTable(List<Node> table) {
    for (int i = 0; i < table.size(); i++) {
      Node node = table.get(i);
      int bound = node.op() == Node.Operator.LETTER ? letters() : i;
      require(
          node.of().length == node.op().arity() && below(node.of(), bound),
          "term-shape",
          "entry %d has a wrong number of operands, or one that is out of range",
          i);
    }
  }

  void requireWord(int[] word) {
    require(below(word, alphabet.size()), "alphabet", "the word has a letter outside the alphabet");
  }

  static boolean below(int[] numbers, int bound) {
    for (int number : numbers) {
      if (number < 0 || number >= bound) {
        return false;
      }
    }
    return true;
  }

  private static Swaps fixed(Relation relation) {
    RelationTable table = new RelationTable(relation);
    require(table.letters() > 0, "relation-names", "the relation has no letter");
    return (a, b) -> table.maySwap(0, a, b);
  }

  private static Swaps recorded(Alphabet.Recorded alphabet) {
    Log events = alphabet.events();
    Set<String> seen = new HashSet<>();
    for (int e = 0; e < events.size(); e++) {
      require(
          seen.add(events.text(e)) && (events.op(e) != Op.COMMIT || alphabet.dependsOnContext()),
          "events",
          "event %d is listed twice, or is a commit",
          e);
    }
    LogConditions.requireAbsent(alphabet.ignored(), events, "ignored");
    LogConditions.requireFullNames(events);
    return (a, b) -> !EventRules.dependent(LogRelation.MEMORY, events, a, b);
  }
}
