package org.tracecert.engines.relational;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A term of a model once what is empty for the test has been folded away, with its bounds. */
final class FoldedTerm {
  /** An input: which events happen, which edges hold, and where the accesses go. */
  static final long PATHS = 1;

  /** An input: what the threads' reads read. */
  static final long SOURCES = 2;

  /** An input: which writes are last. */
  static final long FINALS = 4;

  /** An input: any value. */
  static final long VALUES = 8;

  /** An input: the unknowns of the fixpoints around the term. */
  static final long UNKNOWNS = 16;

  enum Kind {
    EMPTY,
    BASE,
    UNION,
    INTERSECTION,
    DIFFERENCE,
    SEQUENCE,
    INVERSE,
    CLOSURE,
    DOMAIN,
    UNKNOWN,
    /** One result of a {@link Recursion}. */
    FIXPOINT,
    ORDER,
    SUBSET
  }

  /** Unknowns with their bodies, and the terms that stand for their limits. */
  record Recursion(List<FoldedTerm> unknowns, List<FoldedTerm> bodies, List<FoldedTerm> limits) {}

  final Kind kind;

  /** The model's term that this came from. */
  final int index;

  /** The inputs that it depends on. Without any, it is fixed for the test. */
  final long inputs;

  /** The operands. One that a term lacks is the term itself. */
  final FoldedTerm left;

  final FoldedTerm right;

  /** For a base relation, its name. */
  String name = "";

  /** For a choice, its number. */
  int choice;

  @Nullable Recursion recursion;

  /** The bounds, if they are up to date. Each is a buffer of this term or of another. */
  long @Nullable [] lower;

  long @Nullable [] upper;
  long @Nullable [] lowerBuffer;
  long @Nullable [] upperBuffer;

  /** For a choice: its bounds are up to date, and leave nothing to split on. */
  boolean settled;

  FoldedTerm(
      Kind kind, int index, long inputs, @Nullable FoldedTerm left, @Nullable FoldedTerm right) {
    this.kind = kind;
    this.index = index;
    this.inputs = inputs;
    this.left = left == null ? this : left;
    this.right = right == null ? this : right;
  }

  /** The input for what is decided of a choice. Very many choices share the last. */
  static long choiceInput(int choice) {
    return 1L << Math.min(5 + choice, 63);
  }

  boolean isEmpty() {
    return kind == Kind.EMPTY;
  }

  void invalidate() {
    lower = null;
    upper = null;
    settled = false;
  }
}
