package org.tracecert.certificates.expressions.check;

import java.util.Arrays;
import java.util.BitSet;
import org.tracecert.certificates.expressions.Node.Operator;

/** An expression. {@link RegexTerms} makes each only once, so equal terms are one object. */
final class RegexTerm {
  final int id;
  final Operator op;

  /** The operands. A star has its body as both, and a term without operands has itself. */
  final RegexTerm left;

  final RegexTerm right;

  /** Never changed, so that a term can share the set of an operand. */
  final BitSet letters;

  final boolean nullable;

  RegexTerm(int id, Operator op, int... letters) {
    this.letters = new BitSet();
    Arrays.stream(letters).forEach(this.letters::set);
    this.id = id;
    this.op = op;
    this.left = this;
    this.right = this;
    this.nullable = op == Operator.ONE;
  }

  RegexTerm(int id, Operator op, RegexTerm left, RegexTerm right) {
    this.id = id;
    this.op = op;
    this.left = left;
    this.right = right;
    BitSet both = (BitSet) left.letters.clone();
    both.or(right.letters);
    this.letters = both.equals(right.letters) ? right.letters : both;
    this.nullable =
        switch (op) {
          case STAR -> true;
          case SUM -> left.nullable || right.nullable;
          default -> left.nullable && right.nullable;
        };
  }

  boolean is(Operator wanted) {
    return op == wanted;
  }

  /** The first factor of a sequence, or the term itself. */
  RegexTerm first() {
    return is(Operator.SEQUENCE) ? left : this;
  }
}
