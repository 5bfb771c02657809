package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.SchedulesProblem;

/**
 * The threads of a PV program as graphs, with the certificate's numbers for actions and points. A
 * position has a point for each thread, and then the free units of each signal.
 */
public final class PvControlFlow {
  /**
   * A P or V action of the unrolled program.
   *
   * @param strand its part in each fork around it, such as {@code .1.0}
   * @param loop the innermost loop around it, numbered from 1, or 0
   */
  public record Action(int thread, int resource, boolean takes, String strand, int loop) {}

  /**
   * A place in a thread: what may come next, and the units held of each resource.
   *
   * @param targets in a thread that forks, the point after each next action; otherwise empty
   */
  public record Point(int[] next, boolean mayEnd, int[] held, int[] targets) {}

  /** A piece of a thread: its first actions, whether it may be empty, and how to wire it up. */
  private record Piece(BitSet first, boolean skippable, Consumer<BitSet> continueWith) {
    BitSet before(BitSet next) {
      return skippable ? union(first, next) : first;
    }
  }

  private static final int END = Limits.ACTIONS;

  private final SchedulesProblem problem;
  private final List<Action> actions = new ArrayList<>();
  private final List<BitSet> follow = new ArrayList<>();
  private final IntArrayList targets = new IntArrayList();
  private final List<Point[]> points = new ArrayList<>();
  private final List<Integer> signals;

  /** The loops that have a V of a signal inside. */
  private final BitSet postingLoops = new BitSet();

  private final BitSet forkingThreads = new BitSet();

  /** For each action, its part in each fork around it, as the fork's number and the part's. */
  private final List<Map<Integer, Integer>> forkParts = new ArrayList<>();

  private Map<Integer, Integer> currentParts = Map.of();
  private boolean loops;
  private int parallels;
  private int loopCount;
  private int currentLoop;
  private String strand = "";

  public PvControlFlow(SchedulesProblem problem) {
    this.problem = problem;
    signals = IntStream.range(0, resources()).filter(this::isSignal).boxed().toList();
    BitSet end = new BitSet();
    end.set(END);
    ForkingThreads forking = new ForkingThreads(problem, actions);
    for (PvTerm thread : problem.threads()) {
      int offset = actions.size();
      int before = parallels;
      Piece piece = piece(thread);
      if (parallels > before) {
        forkingThreads.set(points.size());
        points.add(forking.points(thread, offset));
        targets.size(actions.size());
      } else {
        piece.continueWith().accept(end);
        addPoints(piece.before(end), offset);
      }
    }
  }

  private Piece piece(PvTerm term) {
    if (term instanceof PvTerm.Take take) {
      return action(take.resource(), true);
    } else if (term instanceof PvTerm.Release release) {
      return action(release.resource(), false);
    } else if (term instanceof PvTerm.Sequence sequence) {
      return sequence(sequence.terms());
    } else if (term instanceof PvTerm.Parallel parallel) {
      // This only numbers the actions, since ForkingThreads finds the points.
      int fork = parallels++;
      String outer = strand;
      Map<Integer, Integer> outerParts = currentParts;
      for (int i = 0; i < parallel.terms().size(); i++) {
        strand = outer + "." + i;
        currentParts = new HashMap<>(outerParts);
        currentParts.put(fork, i);
        piece(parallel.terms().get(i));
      }
      strand = outer;
      currentParts = outerParts;
    } else if (term instanceof PvTerm.Choice choice) {
      List<Piece> parts = choice.terms().stream().map(this::piece).toList();
      return new Piece(
          parts.stream().map(Piece::first).reduce(new BitSet(), PvControlFlow::union),
          parts.stream().anyMatch(Piece::skippable),
          next -> parts.forEach(part -> part.continueWith().accept(next)));
    } else if (term instanceof PvTerm.Loop loop && problem.unroll() != null) {
      return sequence(Collections.nCopies(problem.unroll(), loop.body()));
    } else if (term instanceof PvTerm.Loop loop) {
      loops = true;
      int outer = currentLoop;
      currentLoop = Boolean.TRUE.equals(problem.anyRounds()) ? ++loopCount : 0;
      int first = actions.size();
      Piece body = piece(loop.body());
      if (currentLoop > 0
          && actions.subList(first, actions.size()).stream()
              .anyMatch(action -> !action.takes() && isSignal(action.resource()))) {
        postingLoops.set(currentLoop);
      }
      currentLoop = outer;
      return new Piece(
          body.first(), true, next -> body.continueWith().accept(union(body.first(), next)));
    }
    return sequence(List.of());
  }

  private Piece action(int resource, boolean takes) {
    BitSet first = new BitSet();
    BitSet after = new BitSet();
    first.set(actions.size());
    actions.add(new Action(points.size(), resource, takes, strand, currentLoop));
    follow.add(after);
    forkParts.add(currentParts);
    return new Piece(first, false, after::or);
  }

  private Piece sequence(List<PvTerm> terms) {
    List<Piece> parts = new ArrayList<>(terms.stream().map(this::piece).toList());
    Collections.reverse(parts);
    BitSet first = new BitSet();
    for (Piece part : parts) {
      first = part.before(first);
    }
    return new Piece(
        first,
        parts.stream().allMatch(Piece::skippable),
        next -> {
          BitSet rest = next;
          for (Piece part : parts) {
            part.continueWith().accept(rest);
            rest = part.before(rest);
          }
        });
  }

  private static BitSet union(BitSet left, BitSet right) {
    BitSet union = (BitSet) left.clone();
    union.or(right);
    return union;
  }

  private void addPoints(BitSet entry, int offset) {
    int length = actions.size() - offset;
    Point[] table = new Point[length + 1];
    int[][] heldBefore = new int[length][];
    Map<BitSet, Integer> numbers = new HashMap<>();
    for (int place = 0; place <= length; place++) {
      BitSet next = place == 0 ? entry : follow.get(offset + place - 1);
      int[] held = place == 0 ? new int[resources()] : heldBefore[place - 1].clone();
      numbers.putIfAbsent(next, place);
      if (place > 0) {
        Action action = actions.get(offset + place - 1);
        held[action.resource()] += isSignal(action.resource()) ? 0 : action.takes() ? 1 : -1;
        targets.add(numbers.getOrDefault(next, place).intValue());
      }
      table[place] =
          new Point(
              next.stream().filter(a -> a != END).toArray(),
              next.get(END),
              held,
              ArrayUtils.EMPTY_INT_ARRAY);
      for (int action : table[place].next()) {
        heldBefore[action - offset] = held;
      }
    }
    points.add(table);
  }

  /** The first so many ways through a thread without loops or forks. */
  public List<int[]> paths(int thread, int most) {
    List<int[]> paths = new ArrayList<>();
    Deque<int[]> open = new ArrayDeque<>();
    open.push(new int[0]);
    while (!open.isEmpty() && paths.size() < most) {
      int[] path = open.pop();
      Point point = point(thread, path.length == 0 ? 0 : target(path[path.length - 1]));
      if (point.mayEnd()) {
        paths.add(path);
      }
      for (int i = point.next().length - 1; i >= 0; i--) {
        open.push(ArrayUtils.add(path, point.next()[i]));
      }
    }
    return paths;
  }

  /** The first so many ways through the choices, each with a path for each thread. */
  public List<int[][]> branches(int most) {
    List<int[][]> branches = List.<int[][]>of(new int[0][]);
    for (int thread = 0; thread < threads(); thread++) {
      List<int[]> paths = paths(thread, most);
      branches =
          branches.stream()
              .flatMap(branch -> paths.stream().map(path -> ArrayUtils.add(branch, path)))
              .limit(most)
              .toList();
    }
    return branches;
  }

  /** The number of ways through a thread without loops or forks. */
  public BigInteger pathCount(int thread) {
    int[] own = actionsOf(thread);
    BigInteger[] ways = new BigInteger[own.length + 1];
    for (int place = own.length; place >= 0; place--) {
      Point point = point(thread, place);
      ways[place] =
          Arrays.stream(point.next())
              .mapToObj(action -> ways[action - own[0] + 1])
              .reduce(point.mayEnd() ? BigInteger.ONE : BigInteger.ZERO, BigInteger::add);
    }
    return ways[0];
  }

  /** Whether the text has a loop that is not unrolled. */
  public boolean loops() {
    return loops;
  }

  /** Whether some thread has a {@code |} inside it. */
  public boolean forks() {
    return parallels > 0;
  }

  boolean forks(int thread) {
    return forkingThreads.get(thread);
  }

  /** Whether two actions lie in different parts of one fork. */
  boolean inParallel(int action, int other) {
    Map<Integer, Integer> parts = forkParts.get(action);
    return !parts.isEmpty()
        && forkParts.get(other).entrySet().stream()
            .anyMatch(
                part ->
                    !parts.getOrDefault(part.getKey(), part.getValue()).equals(part.getValue()));
  }

  /** The resources that are signals, in increasing order. */
  public List<Integer> signals() {
    return signals;
  }

  boolean isSignal(int resource) {
    return problem.resources().get(resource).isSignal();
  }

  int actions() {
    return actions.size();
  }

  public int threads() {
    return points.size();
  }

  public int resources() {
    return problem.resources().size();
  }

  public int capacity(int resource) {
    return problem.resources().get(resource).capacity();
  }

  public Action action(int number) {
    return actions.get(number);
  }

  /** All actions of a thread, in the order of the text. */
  public int[] actionsOf(int thread) {
    return IntStream.range(0, actions.size())
        .filter(a -> actions.get(a).thread() == thread)
        .toArray();
  }

  /** The point of its thread to which an action leads from the one with this number. */
  int target(int from, int action) {
    Point point = point(action(action).thread(), from);
    return point.targets().length == 0
        ? target(action)
        : point.targets()[Arrays.binarySearch(point.next(), action)];
  }

  /** The point to which an action leads, in a thread that does not fork. */
  public int target(int action) {
    return targets.getInt(action);
  }

  public Point point(int thread, int number) {
    return points.get(thread)[number];
  }

  List<Point> points(int thread) {
    return List.of(points.get(thread));
  }

  int[] start() {
    return IntStream.concat(
            Arrays.stream(new int[threads()]), signals.stream().mapToInt(this::capacity))
        .toArray();
  }

  /** Changes the position. */
  void perform(int[] position, int... numbers) {
    for (int number : numbers) {
      Action action = action(number);
      position[action.thread()] = target(position[action.thread()], number);
      if (isSignal(action.resource())) {
        position[threads() + signals.indexOf(action.resource())] += action.takes() ? -1 : 1;
      }
    }
  }

  /** The free units of each resource. */
  int[] free(int[] position) {
    int[] free = new int[resources()];
    Arrays.setAll(free, this::capacity);
    for (int i = 0; i < signals.size(); i++) {
      free[signals.get(i)] = position[threads() + i];
    }
    for (int thread = 0; thread < threads(); thread++) {
      int[] held = point(thread, position[thread]).held();
      for (int r = 0; r < free.length; r++) {
        free[r] -= held[r];
      }
    }
    return free;
  }

  int[] enabled(int[] position, int[] free, int thread) {
    IntArrayList enabled = new IntArrayList();
    for (int action : point(thread, position[thread]).next()) {
      if (!action(action).takes() || free[action(action).resource()] > 0) {
        enabled.add(action);
      }
    }
    return enabled.toIntArray();
  }

  /**
   * The actions for which a thread may wait for ever: those of a loop, or of none, if all are
   * blocked.
   */
  private IntStream waiting(Point point, int[] enabled) {
    return Arrays.stream(point.next())
        .filter(
            a -> noneIn(action(a).loop(), enabled) && !(point.mayEnd() && action(a).loop() == 0));
  }

  private boolean noneIn(int loop, int[] actions) {
    return Arrays.stream(actions).noneMatch(a -> action(a).loop() == loop);
  }

  /** Whether a thread with these enabled actions can neither end nor wait, whatever it decides. */
  boolean mustMove(Point point, int[] enabled) {
    return enabled.length > 0
        && (!loops
            || Arrays.stream(enabled).anyMatch(a -> postingLoops.get(action(a).loop()))
            || (waiting(point, enabled).findAny().isEmpty()
                && !(point.mayEnd() && noneIn(0, enabled))));
  }

  /** Whether some thread may wait here, and not have ended. */
  boolean someoneWaits(int[] position, int[][] enabled) {
    return IntStream.range(0, threads())
        .anyMatch(t -> waiting(point(t, position[t]), enabled[t]).findAny().isPresent());
  }

  /** The next actions that are not enabled. */
  public int[] blocked(int[] position) {
    int[] free = free(position);
    return IntStream.range(0, threads())
        .flatMap(thread -> Arrays.stream(point(thread, position[thread]).next()))
        .filter(a -> action(a).takes() && free[action(a).resource()] == 0)
        .toArray();
  }

  boolean mayEnd(int[] position) {
    return IntStream.range(0, threads()).allMatch(t -> point(t, position[t]).mayEnd());
  }

  public String name(int resource) {
    return problem.resources().get(resource).name();
  }

  /** The action as it is written, such as {@code P(a)}. */
  public String text(int number) {
    Action action = actions.get(number);
    return (action.takes() ? "P(" : "V(") + name(action.resource()) + ")";
  }
}
