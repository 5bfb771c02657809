package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Resource;
import org.tracecert.certificates.schedules.SchedulesProblem;

/** The meaning of the text: a graph of points for each thread, and what is held at each point. */
public final class PvProgram {
  /**
   * A P action if it takes, and otherwise a V action.
   *
   * @param loop the innermost loop around it whose rounds the thread decides on, or {@link
   *     #NO_LOOP}
   */
  public record Action(int thread, int resource, boolean takes, boolean signal, int loop) {
    /** What the thread holds after this action. Nobody holds a signal. */
    int[] heldAfter(int[] before) {
      int[] held = before.clone();
      held[resource] += signal ? 0 : takes ? 1 : -1;

      return held;
    }
  }

  /**
   * A place in a thread: the actions that may come next, and the units held of each resource.
   *
   * @param targets in a thread that forks, the point after each next action; otherwise empty
   */
  public record Point(int number, int[] next, boolean mayEnd, int[] held, int[] targets) {}

  /** The thread's top level, to which its end belongs. Loops are numbered from 1. */
  static final int NO_LOOP = 0;

  /** Stands for the thread's end in a set of actions, where action a is bit a + 1. */
  private static final int END = 0;

  public final int threads;
  public final int[] capacity;

  /** The resources that are signals, in increasing order. */
  public final int[] signals;

  public final List<Action> actions = new ArrayList<>();
  public final Point[] start;

  /** The points of each thread, by number. */
  public final List<Map<Integer, Point>> points = new ArrayList<>();

  boolean loops;
  public boolean forks;
  final boolean anyRounds;

  /** The loops that have a V of a signal inside, among those whose rounds a thread decides on. */
  final BitSet postingLoops = new BitSet();

  private final List<BitSet> follow = new ArrayList<>();
  private final Map<Integer, Point> after = new HashMap<>();
  private final @Nullable Integer unroll;
  private final Quota termQuota = new Quota("problem-size", Limits.TERMS, "terms after unrolling");
  private final Quota actionQuota =
      new Quota("problem-size", Limits.ACTIONS, "actions after unrolling");
  private boolean threadForks;
  private int loopsSeen;
  private int innermostLoop = NO_LOOP;

  public PvProgram(SchedulesProblem problem) {
    WellFormed.check(problem);
    threads = problem.threads().size();
    capacity = problem.resources().stream().mapToInt(Resource::capacity).toArray();
    signals =
        IntStream.range(0, capacity.length)
            .filter(resource -> problem.resources().get(resource).isSignal())
            .toArray();
    unroll = problem.unroll();
    anyRounds = Boolean.TRUE.equals(problem.anyRounds());
    start = new Point[threads];
    ForkPoints forking =
        new ForkPoints(
            problem,
            actions,
            new Quota("fork-size", Limits.POINTS, "points in threads that fork"),
            new Quota("fork-size", Limits.FORK_WORK, "moves times terms in threads that fork"));
    for (int thread = 0; thread < threads; thread++) {
      PvTerm term = problem.threads().get(thread);
      int first = actions.size();
      BitSet entry = new BitSet();
      threadForks = false;
      for (BitSet exit : read(term, thread, List.of(entry))) {
        exit.set(END);
      }
      forks |= threadForks;
      points.add(threadForks ? forking.of(term, first) : makePoints(entry, first));
      start[thread] = Objects.requireNonNull(points.get(thread).get(0));
    }
  }

  /**
   * Numbers the actions of a term. Takes the follow sets of the places from which the term is
   * entered, and returns those of the places at which it is left.
   */
  private List<BitSet> read(PvTerm term, int thread, List<BitSet> entries) {
    termQuota.spend(1);
    List<BitSet> exits = entries;
    if (term instanceof PvTerm.Take take) {
      exits = add(thread, take.resource(), true, entries);
    } else if (term instanceof PvTerm.Release release) {
      exits = add(thread, release.resource(), false, entries);
    } else if (term instanceof PvTerm.Sequence sequence) {
      for (PvTerm part : sequence.terms()) {
        exits = read(part, thread, exits);
      }
    } else if (term instanceof PvTerm.Parallel parallel) {
      // Only the numbers of the actions are used: ForkPoints works out what follows what.
      threadForks = true;
      parallel.terms().forEach(part -> read(part, thread, List.of()));
    } else if (term instanceof PvTerm.Choice choice) {
      Set<BitSet> ends = places();
      choice.terms().forEach(part -> ends.addAll(read(part, thread, entries)));
      exits = List.copyOf(ends);
    } else if (term instanceof PvTerm.Loop loop && unroll != null) {
      for (int round = 0; round < unroll; round++) {
        exits = read(loop.body(), thread, exits);
      }
    } else if (term instanceof PvTerm.Loop loop) {
      loops = true;
      BitSet head = new BitSet();
      Set<BitSet> ends = places();
      ends.addAll(entries);
      int outer = innermostLoop;
      innermostLoop = anyRounds ? ++loopsSeen : NO_LOOP;
      int first = actions.size();
      ends.addAll(read(loop.body(), thread, List.of(head)));
      postingLoops.set(
          innermostLoop,
          anyRounds
              && actions.subList(first, actions.size()).stream()
                  .anyMatch(a -> a.signal() && !a.takes()));
      innermostLoop = outer;
      // The head is no place of its own. Kept, it would pile up along a row of loops.
      ends.remove(head);
      ends.forEach(end -> end.or(head));
      exits = List.copyOf(ends);
    }
    return exits;
  }

  private List<BitSet> add(int thread, int resource, boolean takes, List<BitSet> entries) {
    actionQuota.spend(1);
    actions.add(new Action(thread, resource, takes, isSignal(resource), innermostLoop));
    entries.forEach(entry -> entry.set(actions.size()));
    follow.add(new BitSet());
    return List.of(follow.get(follow.size() - 1));
  }

  /** A place is known by its own follow set, which is still growing. */
  private static Set<BitSet> places() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }

  /** Places with one follow set are one point. By {@link UnitBalance} they hold the same. */
  private Map<Integer, Point> makePoints(BitSet entry, int first) {
    Map<BitSet, Point> known = new HashMap<>();
    Map<Integer, int[]> heldBefore = new HashMap<>();
    point(entry, 0, new int[capacity.length], known, heldBefore);
    for (int a = first; a < actions.size(); a++) {
      int[] held = actions.get(a).heldAfter(Objects.requireNonNull(heldBefore.get(a + 1)));
      after.put(a, point(follow.get(a), a - first + 1, held, known, heldBefore));
    }
    Map<Integer, Point> numbered = new TreeMap<>();
    known.values().forEach(point -> numbered.put(point.number(), point));
    return numbered;
  }

  private static Point point(
      BitSet next,
      int number,
      int[] held,
      Map<BitSet, Point> known,
      Map<Integer, int[]> heldBefore) {
    next.stream().forEach(bit -> heldBefore.putIfAbsent(bit, held));
    stopIfInterrupted();
    int[] actions = next.stream().filter(bit -> bit != END).map(bit -> bit - 1).toArray();
    return known.computeIfAbsent(
        next, unused -> new Point(number, actions, next.get(END), held, new int[0]));
  }

  boolean isSignal(int resource) {
    return Arrays.binarySearch(signals, resource) >= 0;
  }

  /** Where an action leads that the point offers. */
  public Point after(Point from, int action) {
    return Objects.requireNonNull(
        from.targets().length == 0
            ? after.get(action)
            : points
                .get(actions.get(action).thread())
                .get(from.targets()[Arrays.binarySearch(from.next(), action)]));
  }

  /** Whether the number names an action that may come next at the point. */
  public static boolean offers(Point point, int action) {
    return Arrays.binarySearch(point.next(), action) >= 0;
  }
}
