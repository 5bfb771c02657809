package org.tracecert.certificates.programs;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is left of a program, as a row of a table. Operands are the numbers of earlier rows. */
public sealed interface Residual {

  /** The program without a run. */
  record Fail() implements Residual {}

  /** The program that has ended. */
  record Skip() implements Residual {}

  /** An instruction of the problem. */
  record Do(int instruction) implements Residual {}

  /** The buffered write that a store has left, with the variable that its subscript picked. */
  record Commit(int instruction, BigInteger value, @Nullable Integer cell) implements Residual {
    /** The commit of a store without a subscript. */
    public Commit(int instruction, BigInteger value) {
      this(instruction, value, null);
    }
  }

  /**
   * Under ARMv8, a load or store that later loads have overtaken on a guess about its address.
   *
   * @param same the variable that it must access, if there is one
   * @param different the variables that it must not access, in increasing order
   */
  record Constrained(int instruction, @Nullable Integer same, List<Integer> different)
      implements Residual {}

  /** One after the other. */
  record Sequence(int left, int right) implements Residual {}

  /** One or the other. */
  record Choice(int left, int right) implements Residual {}

  /** Both, as threads. */
  record Parallel(int left, int right) implements Residual {}

  /** Any number of times. */
  record Repeat(int body) implements Residual {}
}
