package org.tracecert.formats.litmus;

import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/**
 * A register as an instruction names it.
 *
 * @param name the whole register, as a log spells it
 * @param spelling this part of it, as herd7 spells it in code
 * @param rank its place in a log's order
 * @param bits how many of its low bits this spelling means
 * @param zero whether it always reads as 0, and forgets what is written to it
 */
record MachineRegister(String name, String spelling, int rank, int bits, boolean zero) {

  /** A register such as {@code %p}, which a test names for itself. */
  static MachineRegister symbolic(String prefix, String name, int bits) {
    return new MachineRegister("%" + name, prefix + "%" + name, 0, bits, false);
  }

  /** The named bits, extended by zeros. */
  Word read(ThreadRun run) {
    return zero ? run.constant(0) : run.get(name).low(bits);
  }

  /** Sets the named bits, and clears the others. */
  void write(ThreadRun run, Word value) {
    if (!zero) {
      run.set(name, value.low(bits));
    }
  }
}
