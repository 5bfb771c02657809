package org.tracecert.engines.robustness;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.engines.LimitReached;

/** Gives each address a cell when it is first accessed. */
final class AddressCells {
  /** A program that goes past this is most likely walking through memory for ever. */
  private static final int LIMIT = 4096;

  private final Int2IntMap cells = new Int2IntOpenHashMap();
  private final IntList addresses = new IntArrayList();

  AddressCells(TransitionProgram program) {
    program.locations().forEach(location -> cell(location.address()));
  }

  int cell(int address) {
    if (!cells.containsKey(address)) {
      if (addresses.size() == LIMIT) {
        throw new LimitReached("the limit of " + LIMIT + " different addresses was reached");
      }
      cells.put(address, addresses.size());
      addresses.add(address);
    }
    return cells.get(address);
  }

  int address(int cell) {
    return addresses.getInt(cell);
  }

  int[] all() {
    return addresses.toIntArray();
  }
}
