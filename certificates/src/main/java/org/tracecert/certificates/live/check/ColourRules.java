package org.tracecert.certificates.live.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.tracecert.certificates.live.Colours;

/**
 * How each action changes the colours of a process's locks. An empty result means that the action
 * contradicts them. All lists but {@code pending} are kept in increasing order.
 */
final class ColourRules {
  static final Colours BLANK =
      new Colours(List.of(), List.of(), List.of(), List.of(), List.of(), 0, false);

  private ColourRules() {}

  static boolean isPrivate(Colours c, int slot) {
    return !c.free().contains(slot) && !isKept(c, slot);
  }

  /** Whether some process holds the lock for ever in the end. */
  static boolean isKept(Colours c, int slot) {
    return c.settled().contains(slot) || c.pending().contains(slot);
  }

  /** The due locks are settled, and the other pending ones become due. */
  static Optional<Colours> tick(Colours before) {
    return settle(before, before.due())
        .filter(c -> !c.holding())
        .map(
            c ->
                new Colours(
                    c.free(),
                    c.settled(),
                    c.pending(),
                    c.owed(),
                    c.held(),
                    c.pending().size(),
                    !c.held().isEmpty()));
  }

  /** Takes a lock that is released later. Nobody touches a settled lock. */
  static Optional<Colours> borrow(Colours c, int slot) {
    return c.settled().contains(slot)
        ? Optional.empty()
        : Optional.of(withDuties(c, c.owed(), plus(c.held(), slot)));
  }

  static Optional<Colours> release(Colours c, int slot) {
    return c.held().contains(slot)
        ? Optional.of(withDuties(c, c.owed(), minus(c.held(), slot)))
        : Optional.empty();
  }

  /** Takes a lock for ever. With nested locks, that cannot happen inside a borrowing. */
  static Optional<Colours> keep(Colours c, int slot) {
    if (!c.held().isEmpty()) {
      return Optional.empty();
    }
    if (isPrivate(c, slot)) {
      return keep(schedule(c, slot, 0), slot);
    }
    return c.owed().contains(slot)
        ? settle(withDuties(c, minus(c.owed(), slot), c.held()), c.pending().indexOf(slot) + 1)
        : Optional.empty();
  }

  /** Guesses that nobody keeps a private lock. */
  static Colours free(Colours c, int slot) {
    return new Colours(
        plus(c.free(), slot), c.settled(), c.pending(), c.owed(), c.held(), c.due(), c.holding());
  }

  /** Forgets the slots that are not live. It is too late to keep or release those. */
  static Optional<Colours> restrict(Colours c, BitSet live) {
    return c.owed().stream().allMatch(live::get) && c.held().stream().allMatch(live::get)
        ? Optional.of(rename(c, slot -> live.get(slot) ? slot : ControlGraph.NONE))
        : Optional.empty();
  }

  /** Renames the slots, and drops those that get no name. */
  static Colours rename(Colours c, IntUnaryOperator name) {
    return new Colours(
        sorted(renamed(c.free(), name)),
        sorted(renamed(c.settled(), name)),
        renamed(c.pending(), name),
        sorted(renamed(c.owed(), name)),
        sorted(renamed(c.held(), name)),
        renamed(c.pending().subList(0, c.due()), name).size(),
        c.holding());
  }

  static Colours withDuties(Colours c, List<Integer> owed, List<Integer> held) {
    return new Colours(
        c.free(), c.settled(), c.pending(), owed, held, c.due(), c.holding() && !held.isEmpty());
  }

  /** Guesses when a private lock gets kept. What is put before a due lock is due as well. */
  static Colours schedule(Colours c, int slot, int place) {
    List<Integer> pending = new ArrayList<>(c.pending());
    pending.add(place, slot);
    int due = place < c.due() ? c.due() + 1 : c.due();
    return new Colours(
        c.free(), c.settled(), pending, plus(c.owed(), slot), c.held(), due, c.holding());
  }

  /** Puts the first pending locks in the past, unless this process has business with one. */
  private static Optional<Colours> settle(Colours c, int count) {
    List<Integer> settled = c.settled();
    for (int slot : c.pending().subList(0, count)) {
      if (c.owed().contains(slot) || c.held().contains(slot)) {
        return Optional.empty();
      }
      settled = plus(settled, slot);
    }
    List<Integer> pending = List.copyOf(c.pending().subList(count, c.pending().size()));
    int due = Math.max(0, c.due() - count);
    return Optional.of(
        new Colours(c.free(), settled, pending, c.owed(), c.held(), due, c.holding()));
  }

  static List<Integer> plus(List<Integer> slots, int slot) {
    List<Integer> more = new ArrayList<>(slots);
    more.add(slot);
    return sorted(more);
  }

  private static List<Integer> minus(List<Integer> slots, int slot) {
    return renamed(slots, other -> other == slot ? ControlGraph.NONE : other);
  }

  private static List<Integer> sorted(List<Integer> slots) {
    Collections.sort(slots);
    return slots;
  }

  private static List<Integer> renamed(List<Integer> slots, IntUnaryOperator name) {
    List<Integer> renamed = new ArrayList<>(slots.size());
    for (int slot : slots) {
      int other = name.applyAsInt(slot);
      if (other != ControlGraph.NONE) {
        renamed.add(other);
      }
    }
    return renamed;
  }
}
