package org.tracecert.certificates.races.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.races.RaceOrder;

/**
 * Gives each event the events of other threads that are ordered before it. The order is the least
 * transitive one with thread order and these steps from an earlier event to a later one:
 *
 * <ul>
 *   <li>under {@code hb} and {@code shb}, from a release to an acquire of its lock, unless both are
 *       shared, and from a volatile write or an update to a volatile read or an update of its
 *       variable;
 *   <li>under {@code shb} and {@code syncp}, from a write to each read that reads it.
 * </ul>
 *
 * <p>A reentry counts too. It adds nothing to its section, unless the log gives the lock two
 * holders.
 */
final class CausalPasts {
  interface Visitor {
    /** The step from the write that the event reads counts in {@code after} alone. */
    void visit(int event, Past before, Past after);
  }

  private static final int EVENTS_PER_POLL = 1 << 12;

  private final Log log;
  private final int[] threadNumber;
  private int threads;

  CausalPasts(Log log) {
    this.log = log;
    threadNumber = RaceDefinition.none(log.names().size());
    for (int event = 0; event < log.size(); event++) {
      if (threadNumber[log.thread(event)] < 0) {
        threadNumber[log.thread(event)] = threads++;
      }
    }
  }

  int threads() {
    return threads;
  }

  /** The number of the event's thread in a {@link Past}. */
  int thread(int event) {
    return threadNumber[log.thread(event)];
  }

  boolean has(Past past, int event) {
    return event <= past.last(thread(event));
  }

  /** The past, with an event and that event's own past. */
  Past adding(Past past, int event, Past itsPast) {
    return has(past, event) ? past : past.union(itsPast).with(thread(event), event);
  }

  void visitAll(RaceOrder order, Visitor visitor) {
    Pass pass = new Pass(order);
    for (int event = 0; event < log.size(); event++) {
      if (event % EVENTS_PER_POLL == 0) {
        stopIfInterrupted();
      }
      pass.visit(event, visitor);
    }
  }

  /** Each array is by name. A null past is an empty one. */
  private final class Pass {
    private final RaceOrder order;

    private final int names = log.names().size();
    private final int[] lastOfThread = RaceDefinition.none(names);
    private final int[] lastWrite = RaceDefinition.none(names);
    private final Past[] ofThread = new Past[names];
    private final Past[] ofLastWrite = new Past[names];
    private final @Nullable Past[] forks = new Past[names];
    private final @Nullable Past[] releases = new Past[names];
    private final @Nullable Past[] sharedReleases = new Past[names];
    private final @Nullable Past[] volatileWrites = new Past[names];

    Pass(RaceOrder order) {
      this.order = order;

      Arrays.fill(ofThread, Past.EMPTY);
    }

    void visit(int event, Visitor visitor) {
      int thread = log.thread(event);
      int operand = log.operand(event);
      Op op = log.op(event);
      Past before = ofThread[thread];
      if (forks[thread] != null) {
        before = union(before, forks[thread]);
        forks[thread] = null;
      }
      if (op == Op.JOIN && lastOfThread[operand] >= 0) {
        before = adding(before, lastOfThread[operand], ofThread[operand]);
      }
      boolean synchronises = !RaceDefinition.plain(op) && order != RaceOrder.SYNCP;
      if (synchronises) {
        before = acquiring(op, operand, before);
      }
      Past after = order == RaceOrder.HB ? before : accessing(event, op, operand, before);
      if (op == Op.FORK) {
        publish(forks, operand, event, after);
      } else if (synchronises && LockSections.releases(op)) {
        publish(op == Op.REL ? releases : sharedReleases, operand, event, after);
      } else if (synchronises && RaceDefinition.writes(op)) {
        publish(volatileWrites, operand, event, after);
      }
      ofThread[thread] = after;
      lastOfThread[thread] = event;
      visitor.visit(event, before, after);
    }

    private Past acquiring(Op op, int operand, Past past) {
      return switch (op) {
        case ACQ -> union(union(past, releases[operand]), sharedReleases[operand]);
        case RACQ -> union(past, releases[operand]);
        case VR, RMW -> union(past, volatileWrites[operand]);
        default -> past;
      };
    }

    private Past accessing(int event, Op op, int variable, Past before) {
      int source = RaceDefinition.reads(op) ? lastWrite[variable] : RaceDefinition.NONE;
      boolean foreign = source >= 0 && log.thread(source) != log.thread(event);
      Past after = foreign ? adding(before, source, ofLastWrite[variable]) : before;
      if (RaceDefinition.writes(op)) {
        lastWrite[variable] = event;
        ofLastWrite[variable] = after;
      }
      return after;
    }

    private void publish(@Nullable Past[] table, int name, int event, Past past) {
      table[name] = union(past, table[name]).with(thread(event), event);
    }

    private static Past union(Past past, @Nullable Past other) {
      return other == null ? past : past.union(other);
    }
  }
}
