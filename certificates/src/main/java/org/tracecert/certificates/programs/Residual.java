package org.tracecert.certificates.programs;

import java.math.BigInteger;

/** What is left of a program, as a row of a table. Operands are the numbers of earlier rows. */
public sealed interface Residual {

  /** The program without a run. */
  record Fail() implements Residual {}

  /** The program that has ended. */
  record Skip() implements Residual {}

  /** An instruction of the problem. */
  record Do(int instruction) implements Residual {}

  /** The buffered write that a store has left. */
  record Commit(int instruction, BigInteger value) implements Residual {}

  /** One after the other. */
  record Sequence(int left, int right) implements Residual {}

  /** One or the other. */
  record Choice(int left, int right) implements Residual {}

  /** Both, as threads. */
  record Parallel(int left, int right) implements Residual {}

  /** Any number of times. */
  record Repeat(int body) implements Residual {}
}
