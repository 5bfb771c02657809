package org.tracecert.certificates.programs.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program. Only {@link Terms} makes them, once each, so equal terms are the same object. */
final class Term {

  enum Kind {
    FAIL,
    SKIP,
    ACTION,
    SEQUENCE,
    CHOICE,
    PARALLEL,
    STAR
  }

  /** An instruction of the problem or, with a buffered value, the commit that a store has left. */
  record Action(int instruction, @Nullable BigInteger buffered) {}

  /** The outermost constructor and its operands. */
  record Shape(Kind kind, @Nullable Action action, @Nullable Term left, @Nullable Term right) {}

  private final Shape shape;

  /** Whether the program may end here. */
  final boolean nullable;

  /** The number of actions; counted from the left, each has a position. */
  final int size;

  /** The number of constructors. */
  final int nodes;

  Term(Shape shape) {
    this.shape = shape;
    this.nullable =
        switch (shape.kind()) {
          case FAIL, ACTION -> false;
          case SKIP, STAR -> true;
          case SEQUENCE, PARALLEL -> left().nullable && right().nullable;
          case CHOICE -> left().nullable || right().nullable;
        };
    int actions = shape.action() == null ? 0 : 1;
    int below = 0;
    for (Term operand : new Term[] {shape.left(), shape.right()}) {
      if (operand != null) {
        actions += operand.size;
        below += operand.nodes;
      }
    }
    this.size = actions;
    this.nodes = below + 1;
  }

  Kind kind() {
    return shape.kind();
  }

  Action action() {
    return Objects.requireNonNull(shape.action());
  }

  Term left() {
    return Objects.requireNonNull(shape.left());
  }

  Term right() {
    return Objects.requireNonNull(shape.right());
  }

  Action actionAt(int position) {
    if (kind() == Kind.ACTION) {
      return action();
    }
    return position < left().size
        ? left().actionAt(position)
        : right().actionAt(position - left().size);
  }

  /** The actions, by position. */
  List<Action> actions() {
    List<Action> actions = new ArrayList<>(size);
    addActionsTo(actions);
    return actions;
  }

  void addActionsTo(List<Action> actions) {
    if (shape.action() != null) {
      actions.add(action());
    }
    if (shape.left() != null) {
      left().addActionsTo(actions);
    }
    if (shape.right() != null) {
      right().addActionsTo(actions);
    }
  }
}
