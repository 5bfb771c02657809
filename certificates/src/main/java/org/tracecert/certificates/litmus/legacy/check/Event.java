package org.tracecert.certificates.litmus.legacy.check;

import org.tracecert.certificates.litmus.Instruction.Ordering;

/**
 * One access to memory on a path.
 *
 * @param index its position among the accesses of its thread
 * @param write whether it writes; if not, it reads
 * @param location the index of its location
 * @param bits its size
 * @param ordering whether it acquires or releases
 * @param locked whether it is half of a locked x86 instruction
 * @param address its address
 * @param value what it writes or reads
 * @param control the conditions of all branches before it; only their dependencies matter
 * @param pair for the write of an atomic pair the index of the read, otherwise -1
 */
record Event(
    int index,
    boolean write,
    int location,
    int bits,
    Ordering ordering,
    boolean locked,
    Value address,
    Value value,
    Value control,
    int pair) {

  /** The low bits of a number, as many as this access moves. */
  long truncate(long number) {
    return bits == 32 ? number & 0xFFFF_FFFFL : number;
  }
}
