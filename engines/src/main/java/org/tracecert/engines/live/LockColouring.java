package org.tracecert.engines.live;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Colours;

/**
 * What the automaton has guessed about a process's locks; {@link Colours} explains the colours.
 * Values are immutable, and an operation that contradicts the guess gives {@code null}.
 *
 * <p>This is the colouring and the local order of Mascle, Muscholl and Walukiewicz, read as time.
 * Locks that are kept for ever are ordered by when that happens, and those in the past are settled.
 */
final class LockColouring {
  private static final int FREE = 1;
  private static final int SETTLED = 2;
  private static final int PENDING = 4;
  private static final int OWED = 8;
  private static final int HELD = 16;

  private final byte[] flags;
  private final int[] order;
  private final int due;
  private final boolean holding;
  private final int hash;

  private LockColouring(byte[] flags, int[] order, int due, boolean holding) {
    this.flags = flags;
    this.order = order;
    this.due = due;
    this.holding = holding;
    int mixed = Arrays.hashCode(flags) * 0x9E3779B1 + Arrays.hashCode(order);
    this.hash = mixed * 0x9E3779B1 + 2 * due + (holding ? 1 : 0);
  }

  static LockColouring blank(int width) {
    return new LockColouring(new byte[width], new int[0], 0, false);
  }

  boolean isPrivate(int slot) {
    return !has(slot, FREE | SETTLED | PENDING);
  }

  boolean owes(int slot) {
    return has(slot, OWED);
  }

  /** Whether another process keeps the lock, so that waiting for it for ever is fair. */
  boolean isKeptElsewhere(int slot) {
    return has(slot, SETTLED | PENDING) && !owes(slot);
  }

  /** Whether the process may stop here: it has nothing left to keep or to release. */
  boolean isDischarged() {
    return !any(OWED | HELD);
  }

  int pending() {
    return order.length;
  }

  boolean hasDue() {
    return due > 0;
  }

  /** Lets time pass: what was due is settled, and what is still pending becomes due. */
  @Nullable LockColouring tick() {
    byte[] next = flags.clone();
    if (holding || !settle(next, due)) {
      return null;
    }
    int[] rest = Arrays.copyOfRange(order, due, order.length);
    return new LockColouring(next, rest, rest.length, any(HELD));
  }

  /** Takes a lock, to release it later. */
  @Nullable LockColouring borrow(int slot) {
    return has(slot, SETTLED)
        ? null
        : new LockColouring(with(slot, flags[slot] | HELD), order, due, holding);
  }

  /** Takes a lock for ever, which puts the locks before it in the past. */
  @Nullable LockColouring keep(int slot) {
    if (any(HELD) || !(isPrivate(slot) || owes(slot))) {
      return null;
    }
    int place = IntArrayList.wrap(order).indexOf(slot);
    byte[] next = with(slot, SETTLED);
    if (!settle(next, place)) {
      return null;
    }
    int[] rest = Arrays.copyOfRange(order, place + 1, order.length);
    return new LockColouring(next, rest, Math.max(0, due - place - 1), holding);
  }

  @Nullable LockColouring release(int slot) {
    if (!has(slot, HELD)) {
      return null;
    }
    LockColouring next = new LockColouring(with(slot, flags[slot] & ~HELD), order, due, false);
    return holding && next.any(HELD) ? new LockColouring(next.flags, order, due, true) : next;
  }

  /** Guesses that nobody keeps a private lock. */
  LockColouring free(int slot) {
    return new LockColouring(with(slot, flags[slot] | FREE), order, due, holding);
  }

  /** Guesses that a private lock gets kept, after {@code place} of the pending ones. */
  LockColouring schedule(int slot, int place) {
    IntList longer = new IntArrayList(order);
    longer.add(place, slot);
    byte[] next = with(slot, flags[slot] | PENDING | OWED);
    return new LockColouring(next, longer.toIntArray(), place < due ? due + 1 : due, holding);
  }

  /** The parent's part after a spawn that hands the child the duty to keep {@code handed}. */
  @Nullable LockColouring parent(BitSet handed, RoutinePoint target) {
    byte[] next = flags.clone();
    handed.stream().forEach(slot -> next[slot] = (byte) (next[slot] & ~OWED));
    return new LockColouring(next, order, due, holding).at(target);
  }

  /** The child's part after that spawn. */
  LockColouring child(BitSet handed, RoutineStep.Spawn spawn) {
    byte[] next = new byte[spawn.entry().width];
    int[] renamed = new int[flags.length];
    Arrays.fill(renamed, -1);
    BitSet live = spawn.entry().live;
    for (int slot = live.nextSetBit(0); slot >= 0; slot = live.nextSetBit(slot + 1)) {
      int source = spawn.sources().getInt(slot);
      if (source != RoutineStep.Spawn.NO_SOURCE) {
        renamed[source] = slot;
        next[slot] = (byte) ((flags[source] & ~(HELD | OWED)) | (handed.get(source) ? OWED : 0));
      }
    }
    return reordered(next, slot -> renamed[slot], false);
  }

  /** Forgets the locks that are of no more use at the point. */
  @Nullable LockColouring at(RoutinePoint point) {
    byte[] next = null;
    for (int slot = 0; slot < flags.length; slot++) {
      if (flags[slot] != 0 && !point.live.get(slot)) {
        if (has(slot, OWED | HELD)) {
          return null;
        }
        next = next == null ? flags.clone() : next;
        next[slot] = 0;
      }
    }
    return next == null ? this : reordered(next, slot -> point.live.get(slot) ? slot : -1, holding);
  }

  Colours toColours() {
    List<Integer> pending = Arrays.stream(order).boxed().toList();
    return new Colours(
        slots(FREE), slots(SETTLED), pending, slots(OWED), slots(HELD), due, holding);
  }

  private LockColouring reordered(byte[] next, IntUnaryOperator rename, boolean stillHolding) {
    IntList rest = new IntArrayList(order.length);
    int stillDue = 0;
    for (int place = 0; place < order.length; place++) {
      int slot = rename.applyAsInt(order[place]);
      if (slot >= 0) {
        rest.add(slot);
        stillDue += place < due ? 1 : 0;
      }
    }
    return new LockColouring(next, rest.toIntArray(), stillDue, stillHolding);
  }

  private boolean settle(byte[] next, int count) {
    for (int place = 0; place < count; place++) {
      if (has(order[place], OWED | HELD)) {
        return false;
      }
      next[order[place]] = SETTLED;
    }
    return true;
  }

  private byte[] with(int slot, int value) {
    byte[] next = flags.clone();
    next[slot] = (byte) value;
    return next;
  }

  private boolean has(int slot, int mask) {
    return (flags[slot] & mask) != 0;
  }

  private boolean any(int mask) {
    for (byte flag : flags) {
      if ((flag & mask) != 0) {
        return true;
      }
    }
    return false;
  }

  private List<Integer> slots(int mask) {
    return IntStream.range(0, flags.length).filter(slot -> has(slot, mask)).boxed().toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LockColouring that
        && due == that.due
        && holding == that.holding
        && Arrays.equals(flags, that.flags)
        && Arrays.equals(order, that.order);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
