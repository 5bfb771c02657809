package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.WhileInstruction;

/** A letter of the semantics: an instruction of the problem, with the variables that it touches. */
final class WhileOperation {

  enum Kind {
    ASSIGN,
    TEST,
    FENCE,
    LOAD,
    STORE,
    COMMIT
  }

  private static final int NO_TARGET = -1;

  final int index;
  final Kind kind;

  /** The variable written; for a store, by its commit. */
  final int target;

  /** What is assigned, tested, loaded or stored. */
  final Formula source;

  private final BitSet reads = new BitSet();

  private WhileOperation(int index, Kind kind, int target, Formula source) {
    this.index = index;
    this.kind = kind;
    this.target = target;
    this.source = source;
    addReads(source);
  }

  static WhileOperation of(int index, WhileInstruction instruction) {
    if (instruction instanceof WhileInstruction.Assign assign) {
      return new WhileOperation(index, Kind.ASSIGN, assign.target(), assign.value());
    } else if (instruction instanceof WhileInstruction.Test test) {
      return new WhileOperation(index, Kind.TEST, NO_TARGET, test.condition());
    } else if (instruction instanceof WhileInstruction.Load load) {
      return new WhileOperation(
          index, Kind.LOAD, load.register(), new Formula.Variable(load.address()));
    } else if (instruction instanceof WhileInstruction.Store store) {
      return new WhileOperation(index, Kind.STORE, store.address(), store.value());
    }
    return new WhileOperation(index, Kind.FENCE, NO_TARGET, new Formula.Constant(BigInteger.ZERO));
  }

  /** The commit that this store leaves in the buffer. */
  WhileOperation commit(BigInteger value) {
    return new WhileOperation(index, Kind.COMMIT, target, new Formula.Constant(value));
  }

  /** This load, once it has taken its value from a commit. */
  WhileOperation forwardedFrom(WhileOperation commit) {
    return new WhileOperation(index, kind, target, commit.source);
  }

  /** Whether running it changes its target at once. */
  boolean writes() {
    return target != NO_TARGET && kind != Kind.STORE;
  }

  boolean reads(int variable) {
    return variable != NO_TARGET && reads.get(variable);
  }

  /** Whether running this can affect the other or its commit, or be affected by them. */
  boolean conflictsWith(WhileOperation other) {
    return reads(other.target) || (writes() && (other.target == target || other.reads(target)));
  }

  private void addReads(Formula formula) {
    if (formula instanceof Formula.Binary binary) {
      addReads(binary.left());
      addReads(binary.right());
    } else if (formula instanceof Formula.Not not) {
      addReads(not.operand());
    } else if (formula instanceof Formula.Variable variable) {
      reads.set(variable.index());
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WhileOperation that
        && index == that.index
        && kind == that.kind
        && source.equals(that.source);
  }

  @Override
  public int hashCode() {
    return kind == Kind.COMMIT ? ~index * 0x9E3779B1 + source.hashCode() : index;
  }
}
