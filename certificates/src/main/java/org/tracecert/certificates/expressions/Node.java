package org.tracecert.certificates.expressions;

/**
 * An entry in a table of expressions. The expression of a problem is the last entry of its table,
 * and uses every other entry exactly once.
 *
 * @param of for a letter, its number in the alphabet; otherwise the operands, as earlier entries
 */
public record Node(Operator op, int[] of) {
  /** The most entries in the expression of a problem. */
  public static final int MAX_NODES = 200_000;

  public enum Operator {
    ZERO(0),
    ONE(0),
    LETTER(1),
    SUM(2),
    SEQUENCE(2),
    PARALLEL(2),
    STAR(1);

    private final int arity;

    Operator(int arity) {
      this.arity = arity;
    }

    /** The length of {@link Node#of}. */
    public int arity() {
      return arity;
    }
  }

  public static Node make(Operator op, int... of) {
    return new Node(op, of);
  }

  /** The entries that this one uses. */
  public int[] operands() {
    return op == Operator.LETTER ? new int[0] : of;
  }
}
