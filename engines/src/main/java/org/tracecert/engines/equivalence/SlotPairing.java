package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A one-to-one pairing of the slots of two logs, which grows and can be taken back. */
final class SlotPairing {
  static final int NONE = -1;

  private final int[] onRight;
  private final int[] onLeft;
  private final IntArrayList trail = new IntArrayList();

  SlotPairing(int leftSlots, int rightSlots) {
    onRight = new int[leftSlots];
    onLeft = new int[rightSlots];
    Arrays.fill(onRight, NONE);
    Arrays.fill(onLeft, NONE);
  }

  int onRight(int left) {
    return onRight[left];
  }

  int onLeft(int right) {
    return onLeft[right];
  }

  /** Pairs the two, unless one has another partner. */
  boolean add(int left, int right) {
    if (onRight[left] == NONE && onLeft[right] == NONE) {
      onRight[left] = right;
      onLeft[right] = left;
      trail.add(left);
    }
    return onRight[left] == right;
  }

  int size() {
    return trail.size();
  }

  /** The left slot of the pair that was added at this place. */
  int added(int place) {
    return trail.getInt(place);
  }

  void shrinkTo(int size) {
    while (trail.size() > size) {
      int left = trail.popInt();
      onLeft[onRight[left]] = NONE;
      onRight[left] = NONE;
    }
  }
}
