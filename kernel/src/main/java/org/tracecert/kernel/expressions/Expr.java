package org.tracecert.kernel.expressions;

import org.jspecify.annotations.Nullable;

/**
 * A simplified regular expression with parallel composition. Within one {@link Expressions}, equal
 * expressions are one object. Only 0 has no word, and each letter occurs in some word.
 */
public final class Expr {
  public enum Op {
    ZERO,
    ONE,
    LETTER,
    SUM,
    SEQUENCE,
    PARALLEL,
    STAR
  }

  private final int id;
  private final Op op;
  private final int letter;
  private final Expr left;
  private final Expr right;
  private final LetterSet letters;
  private final boolean nullable;
  private final int length;

  /** 0, 1 or a letter. */
  Expr(int id, Op op, int letter, LetterSet letters) {
    this.id = id;
    this.op = op;
    this.letter = letter;
    this.left = this;
    this.right = this;
    this.letters = letters;
    this.nullable = op == Op.ONE;
    this.length = op == Op.ONE ? 0 : 1;
  }

  /** A star has its body as both operands. */
  Expr(int id, Op op, Expr left, Expr right, LetterSet letters) {
    this.id = id;
    this.op = op;
    this.letter = -1;
    this.left = left;
    this.right = right;
    this.letters = letters;
    this.nullable =
        op == Op.STAR
            || (op == Op.SUM ? left.nullable || right.nullable : left.nullable && right.nullable);
    this.length = op == Op.SEQUENCE ? 1 + right.length : 1;
  }

  /** Expressions are numbered in the order in which they were first made. */
  public int id() {
    return id;
  }

  public Op op() {
    return op;
  }

  public int letter() {
    return letter;
  }

  /** The first operand, or the body of a star. */
  public Expr left() {
    return left;
  }

  public Expr right() {
    return right;
  }

  public LetterSet letters() {
    return letters;
  }

  /** Whether the language has the empty word (Definition 5.30). */
  public boolean nullable() {
    return nullable;
  }

  public boolean isZero() {
    return op == Op.ZERO;
  }

  /** The number of factors in sequence. */
  public int length() {
    return length;
  }

  /** The first factor. Sequences nest to the right, so it is no sequence. */
  public Expr first() {
    return op == Op.SEQUENCE ? left : this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
