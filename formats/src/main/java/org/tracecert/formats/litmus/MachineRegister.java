package org.tracecert.formats.litmus;

import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/**
 * A register as an instruction names it.
 *
 * @param name the whole register, as a log spells it
 * @param spelling this part of it, as herd7 spells it in code
 * @param rank its place in a log's order
 * @param bits how many of its bits this spelling means
 * @param zero whether it always reads as 0, and forgets what is written to it
 * @param lowestBit where those bits start: 8 for x86's {@code AH} and its like, and otherwise 0
 */
record MachineRegister(
    String name, String spelling, int rank, int bits, boolean zero, int lowestBit) {

  MachineRegister(String name, String spelling, int rank, int bits, boolean zero) {
    this(name, spelling, rank, bits, zero, 0);
  }

  /** A register such as {@code %p}, which a test names for itself. */
  static MachineRegister symbolic(String prefix, String name, int bits) {
    return new MachineRegister("%" + name, prefix + "%" + name, 0, bits, false);
  }

  /** The named bits, extended by zeros. */
  Word read(ThreadRun run) {
    return zero ? run.constant(0) : run.get(name).shiftedRight(lowestBit).low(bits);
  }

  /** Sets the named bits. A write of 32 bits clears the others, and a smaller one keeps them. */
  void write(ThreadRun run, Word value) {
    if (bits < 32) {
      Word kept = run.get(name).and(~(((1L << bits) - 1) << lowestBit));
      run.set(name, kept.or(value.low(bits).shiftedLeft(lowestBit)));
    } else if (!zero) {
      run.set(name, value.low(bits));
    }
  }
}
