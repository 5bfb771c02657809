package org.tracecert.engines.programs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What ARMv8's reordering actions write on an instruction (thesis, §6.1). The first two are
 * constraints from the loads that have overtaken it. The others exist only while it overtakes.
 *
 * @param same the address that it must have. A load must also read the store that they read.
 * @param different the addresses that it must not have, in increasing order
 * @param waitsFor registers whose writers it may not overtake; never changed in place
 * @param guessesSame whether it takes the access that it is about to pass to have its own address
 */
record ArmNotes(
    @Nullable Integer same, List<Integer> different, BitSet waitsFor, boolean guessesSame) {

  static final ArmNotes NONE = new ArmNotes(null, List.of(), new BitSet(), false);

  ArmNotes at(int address) {
    return new ArmNotes(address, different, waitsFor, guessesSame);
  }

  ArmNotes notAt(int address) {
    List<Integer> more = new ArrayList<>(different);
    more.add(-Collections.binarySearch(different, address) - 1, address);
    return new ArmNotes(same, List.copyOf(more), waitsFor, guessesSame);
  }

  ArmNotes waitingFor(BitSet registers) {
    BitSet more = (BitSet) registers.clone();
    more.or(waitsFor);
    return new ArmNotes(same, different, more, guessesSame);
  }

  ArmNotes guessing(boolean sameAddress) {
    return new ArmNotes(same, different, waitsFor, sameAddress);
  }

  /** Whether the constraints leave this address open. */
  boolean admits(int address) {
    return (same == null || same == address) && !different.contains(address);
  }
}
