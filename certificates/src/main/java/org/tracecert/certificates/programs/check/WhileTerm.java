package org.tracecert.certificates.programs.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program. Only {@link WhileTerms} makes them, once each, so equal terms are the same object. */
final class WhileTerm {

  enum Kind {
    FAIL,
    SKIP,
    ACTION,
    SEQUENCE,
    CHOICE,
    PARALLEL,
    STAR
  }

  /**
   * An instruction of the problem or, with a buffered value, the commit that a store has left.
   *
   * @param cell the variable that it accesses, if a commit has picked that or a load has guessed it
   * @param different the variables that loads have guessed it not to access, in increasing order
   */
  record Action(
      int instruction,
      @Nullable BigInteger buffered,
      @Nullable Integer cell,
      List<Integer> different) {

    Action(int instruction) {
      this(instruction, null, null, List.of());
    }

    Action at(int variable) {
      return new Action(instruction, buffered, variable, different);
    }

    Action differentFrom(int variable) {
      List<Integer> all = Stream.concat(different.stream(), Stream.of(variable)).sorted().toList();
      return new Action(instruction, buffered, cell, all);
    }
  }

  final Kind kind;

  /** The operands. A term has itself in place of one that it lacks, as a star does on the right. */
  final WhileTerm left;

  final WhileTerm right;
  private final @Nullable Action action;

  /** Whether the program may end here. */
  final boolean nullable;

  /** The number of actions; counted from the left, each has a position. */
  final int size;

  /** The number of constructors. */
  final int nodes;

  WhileTerm(
      Kind kind, @Nullable Action action, @Nullable WhileTerm left, @Nullable WhileTerm right) {
    this.kind = kind;
    this.action = action;
    this.left = left == null ? this : left;
    this.right = right == null ? this : right;
    this.nullable =
        switch (kind) {
          case FAIL, ACTION -> false;
          case SKIP, STAR -> true;
          case SEQUENCE, PARALLEL -> this.left.nullable && this.right.nullable;
          case CHOICE -> this.left.nullable || this.right.nullable;
        };
    this.size =
        action != null ? 1 : (left == null ? 0 : left.size) + (right == null ? 0 : right.size);
    this.nodes = 1 + (left == null ? 0 : left.nodes) + (right == null ? 0 : right.nodes);
  }

  Action actionAt(int position) {
    if (action != null) {
      return action;
    }
    return position < left.size ? left.actionAt(position) : right.actionAt(position - left.size);
  }

  /** The actions, by position. */
  List<Action> actions() {
    List<Action> actions = new ArrayList<>(size);
    addActionsTo(actions);
    return actions;
  }

  void addActionsTo(List<Action> actions) {
    if (action != null) {
      actions.add(action);
    }
    if (left != this) {
      left.addActionsTo(actions);
    }
    if (right != this) {
      right.addActionsTo(actions);
    }
  }
}
