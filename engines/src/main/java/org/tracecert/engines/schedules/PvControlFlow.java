package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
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
import org.tracecert.engines.Budget;

/** The threads of a PV program as graphs, with the certificate's numbers for actions and points. */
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
  private boolean loops;
  private int parallels;
  private int loopCount;
  private int currentLoop;
  private String strand = "";

  public PvControlFlow(SchedulesProblem problem) {
    this.problem = problem;
    BitSet end = new BitSet();
    end.set(END);
    ForkingThreads forking = new ForkingThreads(problem, actions);
    for (PvTerm thread : problem.threads()) {
      int offset = actions.size();
      int before = parallels;
      Piece piece = piece(thread);
      if (parallels > before) {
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
      parallels++;
      String outer = strand;
      for (int i = 0; i < parallel.terms().size(); i++) {
        strand = outer + "." + i;
        piece(parallel.terms().get(i));
      }
      strand = outer;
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
      Piece body = piece(loop.body());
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
        held[action.resource()] += action.takes() ? 1 : -1;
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

  /** The ways through a thread without loops. */
  List<int[]> paths(int thread, Budget budget) {
    List<int[]> paths = new ArrayList<>();
    Deque<int[]> open = new ArrayDeque<>();
    open.push(new int[0]);
    while (!open.isEmpty()) {
      int[] path = open.pop();
      Point point = point(thread, path.length == 0 ? 0 : target(path[path.length - 1]));
      if (point.mayEnd()) {
        budget.visit();
        paths.add(path);
      }
      for (int i = point.next().length - 1; i >= 0; i--) {
        open.push(ArrayUtils.add(path, point.next()[i]));
      }
    }
    return paths;
  }

  /** Whether the text has a loop that is not unrolled. */
  public boolean loops() {
    return loops;
  }

  /** Whether some thread has a {@code |} inside it. */
  public boolean forks() {
    return parallels > 0;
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

  /** The free units of each resource. */
  int[] free(int[] position) {
    int[] free = new int[resources()];
    Arrays.setAll(free, this::capacity);
    for (int thread = 0; thread < position.length; thread++) {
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
            || (waiting(point, enabled).findAny().isEmpty()
                && !(point.mayEnd() && noneIn(0, enabled))));
  }

  /** Whether some thread may wait here, and not have ended. */
  boolean someoneWaits(int[] position, int[][] enabled) {
    return IntStream.range(0, position.length)
        .anyMatch(t -> waiting(point(t, position[t]), enabled[t]).findAny().isPresent());
  }

  /** The next actions that are not enabled. */
  public int[] blocked(int[] position) {
    int[] free = free(position);
    return IntStream.range(0, position.length)
        .flatMap(thread -> Arrays.stream(point(thread, position[thread]).next()))
        .filter(a -> action(a).takes() && free[action(a).resource()] == 0)
        .toArray();
  }

  boolean mayEnd(int[] position) {
    return IntStream.range(0, position.length).allMatch(t -> point(t, position[t]).mayEnd());
  }

  /** The action as it is written, such as {@code P(a)}. */
  public String text(int number) {
    Action action = actions.get(number);
    return (action.takes() ? "P(" : "V(") + problem.resources().get(action.resource()).name() + ")";
  }
}
