package org.tracecert.engines.litmus;

import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Instruction.Ordering;

/**
 * A read or a write on a route.
 *
 * @param index its position among the route's accesses
 * @param instruction the index of its instruction in the thread's code
 * @param write whether it writes
 * @param location the index of its location
 * @param bits its size
 * @param ordering whether it acquires or releases
 * @param locked whether it is half of a locked x86 instruction
 * @param address its address
 * @param value what it reads or writes
 * @param lastWrite the route's last write to the location before it
 * @param pair for the write of an atomic pair the index of the read, otherwise -1
 */
record Access(
    int index,
    int instruction,
    boolean write,
    int location,
    int bits,
    Ordering ordering,
    boolean locked,
    RegisterContent address,
    RegisterContent value,
    @Nullable Access lastWrite,
    int pair) {

  long bit() {
    return 1L << index;
  }

  boolean acquires() {
    return ordering == Ordering.ACQUIRE || ordering == Ordering.ACQUIRE_PC;
  }

  long fit(long number) {
    return bits == 64 ? number : Integer.toUnsignedLong((int) number);
  }
}
