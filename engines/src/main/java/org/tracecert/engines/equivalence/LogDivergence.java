package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.traces.DependenceGraph;
import org.tracecert.kernel.traces.ResourceOrder;

/**
 * Where and how two different logs part. It explains a difference, and no certificate rests on it.
 * Events are positions in their own log, and {@link #NONE} where there is none.
 *
 * @param common the first so many events of the left can also start the right
 * @param left the left's next event after those
 * @param right what the right does in its place, or before it
 * @param crossings for each variable and lock whose order differs, two events that show it
 */
public record LogDivergence(
    int common, int left, int right, List<Crossing> crossings, List<ChangedRead> reads) {
  public static final int NONE = EventPairs.NONE;

  /** One event, on both sides. */
  public record Both(int left, int right) {}

  /** The first comes first on the left, and last on the right. They have one operand. */
  public record Crossing(Both first, Both second) {}

  /** A read, and the write that it saw on each side. */
  public record ChangedRead(Both read, int writeOnLeft, int writeOnRight) {}

  public static LogDivergence of(EquivalenceProblem.Logs problem, boolean rename, Budget budget) {
    BothSides.Results<StampedLog> runs = BothSides.stamped(problem, budget);
    EventPairs pairs = new EventPairs(runs.left(), runs.right(), rename);
    Both parting = parting(pairs, budget);
    int[] leftWrites = writesSeen(pairs.left);
    int[] rightWrites = writesSeen(pairs.right);
    List<ChangedRead> reads = new ArrayList<>();
    for (int event = 0; event < leftWrites.length; event++) {
      int partner = pairs.onRight[event];
      int write = leftWrites[event];
      if (partner != NONE
          && (write == NONE
              ? rightWrites[partner] != NONE
              : rightWrites[partner] == NONE || pairs.onRight[write] != rightWrites[partner])) {
        reads.add(new ChangedRead(new Both(event, partner), write, rightWrites[partner]));
      }
    }
    int common = parting.left() == NONE ? leftWrites.length : parting.left();
    return new LogDivergence(
        common, parting.left(), parting.right(), crossings(pairs, budget), reads);
  }

  /** The first event of the left that the right lacks, or has only after a later one. */
  private static Both parting(EventPairs pairs, Budget budget) {
    int size = pairs.onRight.length;
    int unlike =
        IntStream.range(0, size)
            .filter(
                event ->
                    pairs.onRight[event] == NONE
                        || !pairs.same.sameValue(event, pairs.onRight[event]))
            .findFirst()
            .orElse(size);
    Both[] first = {new Both(unlike, NONE)};
    new LogGraph(pairs.right.relation, pairs.right.log, budget)
        .edges(
            (from, to) -> {
              int event = pairs.onLeft[to];
              if (event != NONE && event <= first[0].left() && !isAmongFirst(pairs, from, event)) {
                first[0] = new Both(event, from);
              }
            });
    int event = first[0].left();
    int blocker = first[0].right();
    IntPredicate rival =
        event == size
            ? other -> true
            : blocker == NONE
                ? other -> laneOf(pairs.right, other) == pairs.laneOnRight(event)
                : other ->
                    other == blocker
                        || isEarlierInSection(pairs.right, other, blocker, pairs.onRight[event]);
    int instead =
        IntStream.range(0, pairs.onLeft.length)
            .filter(other -> !isAmongFirst(pairs, other, event) && rival.test(other))
            .findFirst()
            .orElse(NONE);
    return new Both(event == size ? NONE : event, instead);
  }

  private static boolean isAmongFirst(EventPairs pairs, int onRight, int count) {
    return pairs.onLeft[onRight] != NONE && pairs.onLeft[onRight] < count;
  }

  /** The event that blocks another is the last of a series, and the first says more. */
  private static boolean isEarlierInSection(StampedLog run, int other, int blocker, int blocked) {
    Op op = run.log.op(other);
    return laneOf(run, other) == laneOf(run, blocked)
        || (run.operandSlot(other) == run.operandSlot(blocked)
            && run.operandSlot(other) == run.operandSlot(blocker)
            && (op == run.log.op(blocker) || op == Op.ACQ));
  }

  private static int laneOf(StampedLog run, int event) {
    return LogGraph.lane(run.log.thread(event), run.log.op(event));
  }

  /** Only paired events count. Under tso, the order on a variable is that of its commits. */
  private static List<Crossing> crossings(EventPairs pairs, Budget budget) {
    StampedLog run = pairs.left;
    Map<Integer, Crossing> bySlot = new LinkedHashMap<>();
    DependenceGraph.Edges noteCrossed =
        (from, to) -> {
          if (pairs.onRight[from] > pairs.onRight[to]) {
            bySlot.computeIfAbsent(
                run.operandSlot(to),
                unused ->
                    new Crossing(
                        new Both(from, pairs.onRight[from]), new Both(to, pairs.onRight[to])));
          }
        };
    ResourceOrder uses =
        new ResourceOrder(run.slots(), ResourceOrder.Sharers.OLDEST_FIRST, noteCrossed);
    boolean tso = run.relation == LogRelation.TSO;
    for (int event = 0; event < pairs.onRight.length; event++) {
      budget.tick();
      Op op = pairs.onRight[event] == NONE ? Op.NULL : run.log.op(event);
      if (op == Op.ACQ || op == Op.REL || op == Op.COMMIT || (!tso && isWrite(op))) {
        uses.exclusive(run.operandSlot(event), event);
      } else if (op == Op.RACQ || op == Op.RREL || (!tso && (op == Op.R || op == Op.VR))) {
        uses.shared(run.operandSlot(event), event);
      }
    }
    return List.copyOf(bySlot.values());
  }

  /** For each event that reads, the write that it sees. */
  private static int[] writesSeen(StampedLog run) {
    Log log = run.log;
    int[] seen = new int[log.size()];
    int[] inMemory = new int[log.names().size()];
    Arrays.fill(seen, NONE);
    Arrays.fill(inMemory, NONE);
    Long2ObjectMap<IntArrayFIFOQueue> buffers = new Long2ObjectOpenHashMap<>();
    for (int event = 0; event < seen.length; event++) {
      Op op = log.op(event);
      int variable = log.operand(event);
      long store = (long) log.thread(event) << Integer.SIZE | variable;
      if (op == Op.R || op == Op.VR || op == Op.RMW) {
        IntArrayFIFOQueue buffer = buffers.get(store);
        seen[event] = buffer == null || buffer.isEmpty() ? inMemory[variable] : buffer.lastInt();
      }
      if (op == Op.COMMIT) {
        inMemory[variable] = buffers.get(store).dequeueInt();
      } else if (isWrite(op) && run.relation == LogRelation.TSO) {
        buffers.computeIfAbsent(store, unused -> new IntArrayFIFOQueue()).enqueue(event);
      } else if (isWrite(op)) {
        inMemory[variable] = event;
      }
    }
    return seen;
  }

  private static boolean isWrite(Op op) {
    return op == Op.W || op == Op.VW || op == Op.RMW;
  }
}
