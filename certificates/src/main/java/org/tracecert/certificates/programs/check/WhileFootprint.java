package org.tracecert.certificates.programs.check;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.certificates.programs.WhileInstruction;

/** The variables that an instruction may read and write. A subscript counts as all its cells. */
final class WhileFootprint {

  private final BitSet reads = new BitSet();
  private final BitSet writes = new BitSet();

  WhileFootprint(WhileInstruction instruction) {
    add(instruction);
  }

  /** The variables that a formula may read. */
  static BitSet of(Formula formula) {
    return new WhileFootprint(new WhileInstruction.Test(formula)).reads;
  }

  /** Whether this may write one of these variables. A store does so by its commit. */
  boolean writesAny(BitSet variables) {
    return writes.intersects(variables);
  }

  boolean feeds(WhileFootprint reader) {
    return writesAny(reader.reads);
  }

  boolean overwrites(WhileFootprint writer) {
    return writesAny(writer.writes);
  }

  long bytes() {
    return ((long) reads.size() + writes.size()) / Byte.SIZE;
  }

  private void add(WhileInstruction instruction) {
    if (instruction instanceof WhileInstruction.Assign assign) {
      add(writes, assign.target(), assign.subscript());
      add(assign.value());
    } else if (instruction instanceof WhileInstruction.Test test) {
      add(test.condition());
    } else if (instruction instanceof WhileInstruction.Assert check) {
      add(check.condition());
    } else if (instruction instanceof WhileInstruction.Load load) {
      writes.set(load.register());
      add(reads, load.address(), load.subscript());
    } else if (instruction instanceof WhileInstruction.Store store) {
      add(writes, store.address(), store.subscript());
      add(store.value());
    } else if (instruction instanceof WhileInstruction.Atomic atomic) {
      add(atomic.condition());
      atomic.assignments().forEach(this::add);
    }
  }

  private void add(Formula formula) {
    if (formula instanceof Formula.Variable variable) {
      reads.set(variable.index());
    } else if (formula instanceof Formula.Element cell) {
      add(reads, cell.first(), cell.subscript());
    } else if (formula instanceof Formula.Not not) {
      add(not.operand());
    } else if (formula instanceof Formula.Binary binary) {
      add(binary.left());
      add(binary.right());
    }
  }

  private void add(BitSet variables, int first, @Nullable Subscript subscript) {
    variables.set(first, first + (subscript == null ? 1 : subscript.length()));
    if (subscript != null) {
      add(subscript.index());
    }
  }
}
