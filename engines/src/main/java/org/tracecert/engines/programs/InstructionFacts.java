package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileInstruction.Strength;

/** What never changes about an instruction of the problem. There is one object for each. */
final class InstructionFacts {

  enum Kind {
    ASSIGN,
    TEST,
    ASSERT,
    ATOMIC,
    FENCE,
    LOAD_BARRIER,
    STORE_BARRIER,
    ISB,
    LOAD,
    STORE
  }

  /** In place of a variable: none. */
  static final int NOWHERE = -1;

  private static final Formula ZERO = new Formula.Constant(BigInteger.ZERO);

  final int index;
  final WhileInstruction instruction;
  final Kind kind;

  /** What is assigned, stored, tested or asserted; for an atomic operation, its condition. */
  final Formula source;

  /** The variable assigned, loaded from or stored to; with a subscript, the first of an array. */
  final int location;

  final @Nullable Subscript subscript;

  /** Whether it is a load that acquires or a store that releases. */
  final boolean ordered;

  /** The variables that its subscript reads, and those that its source reads. */
  final BitSet addressReads = new BitSet();

  final BitSet sourceReads = new BitSet();

  /** All that it may write; a store, by its commit. */
  private final int[] writes;

  private final BitSet reads = new BitSet();
  private final BitSet touches = new BitSet();

  private InstructionFacts(
      int index,
      WhileInstruction instruction,
      Kind kind,
      Formula source,
      int location,
      @Nullable Subscript subscript) {
    this.index = index;
    this.instruction = instruction;
    this.kind = kind;
    this.source = source;
    this.location = location;
    this.subscript = subscript;
    this.ordered =
        (instruction instanceof WhileInstruction.Load load && load.ordering() != null)
            || (instruction instanceof WhileInstruction.Store store && store.ordering() != null);
    addReads(source, sourceReads);
    if (subscript != null) {
      addReads(subscript.index(), addressReads);
    }
    reads.or(sourceReads);
    reads.or(addressReads);
    if (instruction instanceof WhileInstruction.Load load) {
      reads.set(location, location + length());
      touches.set(load.register());
    } else if (instruction instanceof WhileInstruction.Atomic atomic) {
      for (WhileInstruction.Assign assign : atomic.assignments()) {
        InstructionFacts part = of(index, assign);
        reads.or(part.reads);
        touches.set(part.location, part.location + part.length());
      }
    } else if (location != NOWHERE) {
      touches.set(location, location + length());
    }
    this.writes = touches.stream().toArray();
    touches.or(reads);
  }

  static InstructionFacts of(int index, WhileInstruction instruction) {
    if (instruction instanceof WhileInstruction.Assign assign) {
      return new InstructionFacts(
          index, assign, Kind.ASSIGN, assign.value(), assign.target(), assign.subscript());
    } else if (instruction instanceof WhileInstruction.Load load) {
      return new InstructionFacts(index, load, Kind.LOAD, ZERO, load.address(), load.subscript());
    } else if (instruction instanceof WhileInstruction.Store store) {
      return new InstructionFacts(
          index, store, Kind.STORE, store.value(), store.address(), store.subscript());
    } else if (instruction instanceof WhileInstruction.Test test) {
      return new InstructionFacts(index, test, Kind.TEST, test.condition(), NOWHERE, null);
    } else if (instruction instanceof WhileInstruction.Assert check) {
      return new InstructionFacts(index, check, Kind.ASSERT, check.condition(), NOWHERE, null);
    } else if (instruction instanceof WhileInstruction.Atomic atomic) {
      return new InstructionFacts(index, atomic, Kind.ATOMIC, atomic.condition(), NOWHERE, null);
    }
    Kind kind =
        instruction instanceof WhileInstruction.Barrier barrier
            ? kindOf(barrier.strength())
            : Kind.FENCE;
    return new InstructionFacts(index, instruction, kind, ZERO, NOWHERE, null);
  }

  private static Kind kindOf(Strength strength) {
    return switch (strength) {
      case LOADS -> Kind.LOAD_BARRIER;
      case STORES -> Kind.STORE_BARRIER;
      case ISB -> Kind.ISB;
    };
  }

  /** How many variables its location can be. */
  int length() {
    return subscript == null ? 1 : subscript.length();
  }

  boolean accessesMemory() {
    return kind == Kind.LOAD || kind == Kind.STORE;
  }

  /** Whether this may write a variable that the other reads. */
  boolean feeds(InstructionFacts other) {
    return writesAny(other.reads);
  }

  /** Whether this may write a variable that the other reads or writes. */
  boolean disturbs(InstructionFacts other) {
    return writesAny(other.touches);
  }

  /** Whether one of the two may write a variable that the other reads or writes. */
  boolean conflictsWith(InstructionFacts other) {
    return disturbs(other) || other.feeds(this);
  }

  boolean writesAny(BitSet variables) {
    for (int variable : writes) {
      if (variables.get(variable)) {
        return true;
      }
    }
    return false;
  }

  private static void addReads(Formula formula, BitSet found) {
    if (formula instanceof Formula.Binary binary) {
      addReads(binary.left(), found);
      addReads(binary.right(), found);
    } else if (formula instanceof Formula.Not not) {
      addReads(not.operand(), found);
    } else if (formula instanceof Formula.Variable variable) {
      found.set(variable.index());
    } else if (formula instanceof Formula.Element cell) {
      found.set(cell.first(), cell.first() + cell.subscript().length());
      addReads(cell.subscript().index(), found);
    }
  }
}
