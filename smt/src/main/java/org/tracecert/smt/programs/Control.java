package org.tracecert.smt.programs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.programs.Statement;

/**
 * What is left of a program. A commit holds its value as an SMT term, so one control stands for all
 * contents of the store buffers.
 *
 * @param instruction for a leaf, its index in the problem
 * @param buffered for a commit, its value
 * @param parts the operands
 */
record Control(Kind kind, int instruction, String buffered, List<Control> parts, int nodes) {

  enum Kind {
    FAIL,
    SKIP,
    DO,
    COMMIT,
    SEQUENCE,
    CHOICE,
    PARALLEL,
    REPEAT
  }

  static final Control FAIL = leaf(Kind.FAIL, 0, "");
  static final Control SKIP = leaf(Kind.SKIP, 0, "");

  private static final int MOST_NODES = 2000;

  static Control leaf(Kind kind, int instruction, String buffered) {
    return new Control(kind, instruction, buffered, List.of(), 1);
  }

  static Control of(Statement statement) {
    if (statement instanceof Statement.Do one) {
      return leaf(Kind.DO, one.instruction(), "");
    } else if (statement instanceof Statement.Repeat loop) {
      return of(Kind.REPEAT, List.of(of(loop.body())));
    }
    Kind kind =
        statement instanceof Statement.Choice
            ? Kind.CHOICE
            : statement instanceof Statement.Sequence ? Kind.SEQUENCE : Kind.PARALLEL;
    Control all = kind == Kind.CHOICE ? FAIL : SKIP;
    for (int i = statement.parts().size() - 1; i >= 0; i--) {
      all = of(kind, of(statement.parts().get(i)), all);
    }
    return all;
  }

  static Control of(Kind kind, Control left, Control right) {
    return of(kind, List.of(left, right));
  }

  /** Applies an operator, with the laws of 0 and 1, and nests sequences to the right. */
  static Control of(Kind kind, List<Control> operands) {
    Control unit = kind == Kind.CHOICE ? FAIL : SKIP;
    List<Control> parts = operands.stream().filter(part -> part.kind != unit.kind).toList();
    if (parts.contains(FAIL)) {
      return kind == Kind.REPEAT ? SKIP : FAIL;
    } else if (parts.size() < operands.size()) {
      return parts.isEmpty() ? unit : parts.get(0);
    }
    Control first = parts.get(0);
    if (parts.equals(List.of(SKIP, SKIP))) {
      return SKIP;
    }
    if (kind == Kind.SEQUENCE && first.kind == kind) {
      return of(kind, first.left(), of(kind, first.right(), parts.get(1)));
    }
    int nodes = 1 + parts.stream().mapToInt(Control::nodes).sum();
    NoOpinion.requireAtMost(nodes, MOST_NODES, "Z3", "nodes in a program");
    return new Control(kind, 0, "", parts, nodes);
  }

  Control left() {
    return parts.get(0);
  }

  Control right() {
    return parts.get(1);
  }

  boolean isInstruction() {
    return kind == Kind.DO || kind == Kind.COMMIT;
  }

  boolean nullable() {
    return switch (kind) {
      case FAIL, DO, COMMIT -> false;
      case SKIP, REPEAT -> true;
      case CHOICE -> left().nullable() || right().nullable();
      case SEQUENCE, PARALLEL -> left().nullable() && right().nullable();
    };
  }

  /** The instructions and commits, by position. */
  List<Control> leaves() {
    List<Control> leaves = new ArrayList<>();
    Deque<Control> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      Control next = open.pop();
      if (next.isInstruction()) {
        leaves.add(next);
      }
      for (int i = next.parts.size() - 1; i >= 0; i--) {
        open.push(next.parts.get(i));
      }
    }
    return leaves;
  }

  /** The values of the commits, from the left. */
  List<String> buffer() {
    return leaves().stream()
        .filter(leaf -> leaf.kind == Kind.COMMIT)
        .map(Control::buffered)
        .toList();
  }

  /** This with each instruction and commit replaced, from the left. */
  Control replace(UnaryOperator<Control> replacement) {
    if (parts.isEmpty()) {
      return isInstruction() ? replacement.apply(this) : this;
    }
    return of(kind, parts.stream().map(part -> part.replace(replacement)).toList());
  }

  /** This with the symbols {@code q0}, {@code q1}, … for the values of its commits. */
  Control shape() {
    AtomicInteger count = new AtomicInteger();
    return replace(
        leaf ->
            leaf.kind == Kind.COMMIT
                ? leaf(Kind.COMMIT, leaf.instruction, "q" + count.getAndIncrement())
                : leaf);
  }
}
