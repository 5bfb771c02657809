package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.locks.check.DefinitionFlow.Move;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.ReachProblem;

/**
 * The states and steps of two threads, as in {@code proofs/Reach.agda}. Two labels are reachable
 * together if steps and returns lead from {@link #START} to a pair whose frames are at them.
 *
 * <p>Nothing here assumes contextual locking. No step looks below the top of a stack, so a state
 * has only that. The other threads and all spawned processes play no part: they may stay at their
 * start, and by moving they could only take locks away.
 */
public final class ReachDefinition {
  /** Where a thread is, and what it holds. */
  public record Place(Frame frame, Set<String> held) {
    static Place of(Frame frame, Collection<String> held) {
      require(held.size() <= ReachProblem.MAX_HELD, "size", "a thread holds too many locks");
      return new Place(frame, Set.copyOf(held));
    }
  }

  /** Where both threads are. */
  public record Pair(Place first, Place second) {
    static Pair seenBy(int thread, Place own, Place other) {
      return thread == 0 ? new Pair(own, other) : new Pair(other, own);
    }

    /** Where thread 0 or 1 is. */
    public Place of(int thread) {
      return thread == 0 ? first : second;
    }
  }

  /** Both threads at their start. */
  public static final Pair START =
      new Pair(new Place(Frame.START, Set.of()), new Place(Frame.START, Set.of()));

  private ReachDefinition() {}

  /** Where a move takes a thread while the other one holds {@code taken}. A call is entered. */
  static Place step(LockThreadCode code, Place own, Move move, Set<String> taken) {
    if (move.action() instanceof LockStatement.Call call) {
      return new Place(code.callee(own.frame(), call), own.held());
    }
    Set<String> held = own.held();
    if (move.action() instanceof LockStatement.Acq acq) {
      held = new HashSet<>(held);
      String lock = code.lock(own.frame(), acq.lock());
      require(!taken.contains(lock) && held.add(lock), "run-acq", "%s is not free", lock);
    } else if (move.action() instanceof LockStatement.Rel rel) {
      held = new HashSet<>(held);
      String lock = code.lock(own.frame(), rel.lock());
      require(held.remove(lock), "run-rel", "%s does not hold %s", code.name(), lock);
    }
    return Place.of(own.frame().at(move.target()), held);
  }
}
