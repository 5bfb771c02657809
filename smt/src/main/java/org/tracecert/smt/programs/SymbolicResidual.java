package org.tracecert.smt.programs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.programs.WhileStatement;

/**
 * What is left of a program. A commit holds its value as an SMT term, so one control stands for all
 * contents of the store buffers.
 *
 * @param instruction for a leaf, its index in the problem
 * @param buffered for a commit, its value
 * @param cell for the commit of a store with a subscript, the number of its variable; else empty
 * @param parts the operands
 */
record SymbolicResidual(
    Kind kind,
    int instruction,
    String buffered,
    String cell,
    List<SymbolicResidual> parts,
    int nodes) {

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

  static final SymbolicResidual FAIL = leaf(Kind.FAIL, 0, "");
  static final SymbolicResidual SKIP = leaf(Kind.SKIP, 0, "");

  private static final int MOST_NODES = 2000;

  static SymbolicResidual leaf(Kind kind, int instruction, String buffered) {
    return new SymbolicResidual(kind, instruction, buffered, "", List.of(), 1);
  }

  static SymbolicResidual commit(int instruction, String buffered, String cell) {
    return new SymbolicResidual(Kind.COMMIT, instruction, buffered, cell, List.of(), 1);
  }

  static SymbolicResidual of(WhileStatement statement) {
    if (statement instanceof WhileStatement.Do one) {
      return leaf(Kind.DO, one.instruction(), "");
    } else if (statement instanceof WhileStatement.Repeat loop) {
      return of(Kind.REPEAT, List.of(of(loop.body())));
    }
    Kind kind =
        statement instanceof WhileStatement.Choice
            ? Kind.CHOICE
            : statement instanceof WhileStatement.Sequence ? Kind.SEQUENCE : Kind.PARALLEL;
    SymbolicResidual all = kind == Kind.CHOICE ? FAIL : SKIP;
    for (int i = statement.parts().size() - 1; i >= 0; i--) {
      all = of(kind, of(statement.parts().get(i)), all);
    }
    return all;
  }

  static SymbolicResidual of(Kind kind, SymbolicResidual left, SymbolicResidual right) {
    return of(kind, List.of(left, right));
  }

  /** Applies an operator, with the laws of 0 and 1, and nests sequences to the right. */
  static SymbolicResidual of(Kind kind, List<SymbolicResidual> operands) {
    SymbolicResidual unit = kind == Kind.CHOICE ? FAIL : SKIP;
    List<SymbolicResidual> parts =
        operands.stream().filter(part -> part.kind != unit.kind).toList();
    if (parts.contains(FAIL)) {
      return kind == Kind.REPEAT ? SKIP : FAIL;
    } else if (parts.size() < operands.size()) {
      return parts.isEmpty() ? unit : parts.get(0);
    }
    SymbolicResidual first = parts.get(0);
    if (parts.equals(List.of(SKIP, SKIP))) {
      return SKIP;
    }
    if (kind == Kind.SEQUENCE && first.kind == kind) {
      return of(kind, first.left(), of(kind, first.right(), parts.get(1)));
    }
    int nodes = 1 + parts.stream().mapToInt(SymbolicResidual::nodes).sum();
    NoOpinion.requireAtMost(nodes, MOST_NODES, "Z3", "nodes in a program");
    return new SymbolicResidual(kind, 0, "", "", parts, nodes);
  }

  SymbolicResidual left() {
    return parts.get(0);
  }

  SymbolicResidual right() {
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
  List<SymbolicResidual> leaves() {
    List<SymbolicResidual> leaves = new ArrayList<>();
    Deque<SymbolicResidual> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      SymbolicResidual next = open.pop();
      if (next.isInstruction()) {
        leaves.add(next);
      }
      for (int i = next.parts.size() - 1; i >= 0; i--) {
        open.push(next.parts.get(i));
      }
    }
    return leaves;
  }

  /** The values and cells of the commits, from the left. */
  List<String> buffer() {
    return leaves().stream()
        .filter(leaf -> leaf.kind == Kind.COMMIT)
        .flatMap(leaf -> Stream.of(leaf.buffered, leaf.cell))
        .filter(term -> !term.isEmpty())
        .toList();
  }

  /** This with each instruction and commit replaced, from the left. */
  SymbolicResidual replace(UnaryOperator<SymbolicResidual> replacement) {
    if (parts.isEmpty()) {
      return isInstruction() ? replacement.apply(this) : this;
    }
    return of(kind, parts.stream().map(part -> part.replace(replacement)).toList());
  }

  /** This with the symbols {@code q0}, {@code q1}, … for the values and cells of its commits. */
  SymbolicResidual shape() {
    AtomicInteger count = new AtomicInteger();
    return replace(
        leaf ->
            leaf.kind == Kind.COMMIT
                ? commit(
                    leaf.instruction,
                    "q" + count.getAndIncrement(),
                    leaf.cell.isEmpty() ? "" : "q" + count.getAndIncrement())
                : leaf);
  }
}
