package org.tracecert.formats.logs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Op;

/**
 * Warns of what no run could give, and of names that hold more than a name. Real logs are not all
 * well formed, so none of this is an error. Each kind of slip gets one warning, at its first event.
 */
final class LogSlips {
  /** The kinds, in the order of their warnings. */
  enum Slip {
    TIME_IN_THREAD,
    LEVEL_IN_THREAD,
    TIME_IN_LOCATION,
    VALUE_IN_VARIABLE,
    HIDDEN_CHARACTER,
    SIMILAR_THREADS,
    COMMENT_AS_THREAD,
    ONE_EVENT_PER_THREAD,
    ABSENT_THREAD,
    EVENT_BEFORE_FORK,
    EVENT_AFTER_JOIN,
    TWO_HOLDERS,
    RELEASE_WITHOUT_HOLDER,
    NEVER_COMMITTED,
    LATE_ATOMIC_COMMIT
  }

  private record First(int event, String cause) {}

  /** Fewer threads of one event each may well be meant. */
  private static final int MANY_THREADS = 20;

  private static final int NONE = -1;

  private final LogFile file;
  private final Log log;
  private final Map<Slip, First> firsts = new EnumMap<>(Slip.class);
  private final int[] counts = new int[Slip.values().length];

  /** By name: a thread's first event, its first but a begin, and a join that none has followed. */
  private final int[] firstEvent;

  private final int[] firstDeed;
  private final int[] join;
  private final IntArrayList forksAndJoins = new IntArrayList();
  private int threads;

  private LogSlips(LogFile file) {
    this.file = file;
    this.log = file.log();
    firstEvent = new int[log.names().size()];
    Arrays.fill(firstEvent, NONE);
    firstDeed = firstEvent.clone();
    join = firstEvent.clone();
  }

  /**
   * What is missing because an op is {@code dropped}, or the log is not {@code whole}, is no slip.
   */
  static void warnOf(LogFile file, boolean tso, Set<Op> dropped, boolean whole) {
    LogSlips slips = new LogSlips(file);
    slips.scan(Collections.disjoint(dropped, List.of(Op.ACQ, Op.REL, Op.RACQ, Op.RREL)));
    slips.noteThreads(whole);
    if (tso && !dropped.contains(Op.COMMIT)) {
      slips.noteMissingCommits();
    }
    slips.firsts.forEach(
        (slip, first) -> {
          int more = slips.counts[slip.ordinal()] - 1;
          file.warn(
              first.event(), first.cause() + (more == 0 ? "" : " (and " + more + " more like it)"));
        });
  }

  void note(Slip slip, int event, Supplier<String> cause) {
    if (counts[slip.ordinal()]++ == 0) {
      firsts.put(slip, new First(event, cause.get()));
    }
  }

  /** A name, quoted and cut short. */
  String quoted(int name) {
    return "'" + StringUtils.abbreviate(log.names().get(name), 60) + "'";
  }

  private void scan(boolean withLocks) {
    LockHolders holders = new LockHolders(log, this);
    NameSlips names = new NameSlips(log, this);
    for (int event = 0; event < log.size(); event++) {
      int thread = log.thread(event);
      if (firstEvent[thread] == NONE) {
        firstEvent[thread] = event;
        threads++;
        names.visitThread(event);
      }
      Op op = log.op(event);
      // In RapidBin, begin and end mark a thread's life, and may stand outside its fork and join.
      if (firstDeed[thread] == NONE && op != Op.BEGIN) {
        firstDeed[thread] = event;
      }
      if (join[thread] != NONE && op != Op.END) {
        noteAfterJoin(event, join[thread]);
        join[thread] = NONE;
      }
      NameSort sort = op.operandSort();
      if (sort == NameSort.THREAD) {
        visitForkOrJoin(event);
      } else {
        names.visitOperand(event, sort);
        if (sort == NameSort.LOCK && withLocks) {
          holders.visit(event);
        }
      }
    }
  }

  private void noteAfterJoin(int event, int joining) {
    note(
        Slip.EVENT_AFTER_JOIN,
        event,
        () ->
            "the thread "
                + quoted(log.thread(event))
                + " has an event after its join at "
                + file.where(joining));
  }

  private void visitForkOrJoin(int event) {
    int other = log.operand(event);
    forksAndJoins.add(event);
    join[other] = log.op(event) == Op.JOIN ? event : NONE;
    if (log.op(event) == Op.FORK && firstDeed[other] != NONE) {
      note(
          Slip.EVENT_BEFORE_FORK,
          firstDeed[other],
          () ->
              "the thread "
                  + quoted(other)
                  + " has an event before its fork at "
                  + file.where(event));
    }
  }

  private void noteThreads(boolean whole) {
    BitSet noted = new BitSet();
    for (int event : forksAndJoins) {
      int other = log.operand(event);
      if (whole && firstEvent[other] == NONE && !noted.get(other)) {
        noted.set(other);
        note(
            Slip.ABSENT_THREAD,
            event,
            () ->
                "the thread "
                    + quoted(other)
                    + " has no event, so this "
                    + log.op(event).text()
                    + " orders nothing"
                    + sameNumberHint(other));
      }
    }
    if (threads == log.size()
        && threads >= MANY_THREADS
        && !firsts.containsKey(Slip.TIME_IN_THREAD)) {
      note(
          Slip.ONE_EVENT_PER_THREAD,
          0,
          () ->
              "each of the "
                  + threads
                  + " events has a thread of its own; is the first field a time or a count?");
    }
  }

  /** A log may say {@code fork(12)} of a thread that it calls {@code Thread-12}. */
  private String sameNumberHint(int absent) {
    String number = StringUtils.getDigits(log.names().get(absent));
    return IntStream.range(0, firstEvent.length)
        .filter(name -> !number.isEmpty() && firstEvent[name] != NONE)
        .filter(name -> StringUtils.getDigits(log.names().get(name)).equals(number))
        .mapToObj(name -> "; is " + quoted(name) + " meant?")
        .findFirst()
        .orElse("");
  }

  private void noteMissingCommits() {
    if (IntStream.range(0, log.size()).noneMatch(event -> log.op(event) == Op.COMMIT)) {
      IntStream.range(0, log.size())
          .filter(event -> List.of(Op.W, Op.VW, Op.RMW).contains(log.op(event)))
          .findFirst()
          .ifPresent(
              write ->
                  note(
                      Slip.NEVER_COMMITTED,
                      write,
                      () ->
                          "no write of this log is committed, so under tso no two threads' accesses are dependent"));
    } else {
      noteLateAtomicCommits();
    }
  }

  /** Under tso an rmw is only a write, so nothing but the place of its commit says what it read. */
  private void noteLateAtomicCommits() {
    int[] buffered = new int[log.names().size()];
    for (int event = 0; event < log.size(); event++) {
      Op op = log.op(event);
      int thread = log.thread(event);
      if (op == Op.COMMIT) {
        buffered[thread]--;
      } else if (op == Op.W || op == Op.VW || op == Op.RMW) {
        buffered[thread]++;
      }
      if (op == Op.RMW && !commitsFollow(event, buffered[thread])) {
        note(
            Slip.LATE_ATOMIC_COMMIT,
            event,
            () ->
                "the commit of this rmw does not come right after it, so under tso nothing fixes which write it reads");
      }
    }
  }

  /** Whether the next events are so many commits of this event's thread. */
  private boolean commitsFollow(int event, int count) {
    return count < log.size() - event
        && IntStream.rangeClosed(event + 1, event + count)
            .allMatch(next -> log.op(next) == Op.COMMIT && log.thread(next) == log.thread(event));
  }
}
