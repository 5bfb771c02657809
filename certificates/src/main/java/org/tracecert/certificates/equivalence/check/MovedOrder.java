package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.stream.IntStream;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.equivalence.Moves;

/** Where {@link Moves} put each event. Whether they may is for {@link Trace#requireLegal}. */
final class MovedOrder {
  /** {@code order[p]} is the event that ends at position p. */
  final int[] order;

  private final Moves moves;

  private MovedOrder(Moves moves, int size) {
    this.moves = moves;
    int[] events = moves.events();
    int[] to = moves.to();
    require(
        events.length == to.length,
        "move-shape",
        "%d events are moved to %d positions",
        events.length,
        to.length);
    for (int m = 0; m < to.length; m++) {
      if (events[m] < 0 || events[m] >= size || to[m] < 0 || to[m] >= size) {
        throw reject("move-range", "move %d has an index outside 0 to %d", m + 1, size - 1);
      }
      if (m > 0 && to[m] <= to[m - 1]) {
        throw reject("move-order", "move %d fills a position that is already final", m + 1);
      }
    }
    order = new int[size];
    boolean[] placed = new boolean[size];
    int waiting = 0;
    int m = 0;
    for (int position = 0; position < size; position++) {
      while (placed[waiting]) {
        waiting++;
      }
      int event = waiting;
      if (m < to.length && to[m] == position) {
        event = events[m++];
        if (placed[event]) {
          throw reject(
              "move-repeated", "move %d takes event %d, which is already placed", m, event + 1);
        }
        if (event == waiting) {
          throw reject("move-idle", "move %d passes no event", m);
        }
      }
      placed[event] = true;
      order[position] = event;
    }
  }

  /** The order in which the moves leave the events. Rejects unless they are legal. */
  static int[] legal(Trace trace, Moves moves) {
    MovedOrder moved = new MovedOrder(moves, trace.size());
    trace.requireLegal(moved);
    return moved.order;
  }

  /** The rejection for a move that takes one event past an earlier one that it depends on. */
  Rejection dependent(Trace trace, int mover, int passed) {
    int move =
        IntStream.range(0, moves.events().length)
            .filter(m -> moves.events()[m] == mover)
            .findFirst()
            .orElseThrow();
    return reject(
        "move-dependent",
        "move %d swaps event %d, %s, with event %d, %s, and they are dependent",
        move + 1,
        mover + 1,
        trace.text(mover),
        passed + 1,
        trace.text(passed));
  }
}
