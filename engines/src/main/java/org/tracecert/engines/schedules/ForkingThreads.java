package org.tracecert.engines.schedules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.schedules.PvControlFlow.Action;
import org.tracecert.engines.schedules.PvControlFlow.Point;

/** The points of threads with a {@code |} inside, found by taking derivatives of their terms. */
final class ForkingThreads {
  private enum Form {
    ACTION,
    SEQUENCE,
    CHOICE,
    PARALLEL
  }

  /** What is left to do of a term. Its actions are numbered from 0 within the thread. */
  private record Rest(Form form, List<Rest> parts, BitSet first, boolean mayEnd) {}

  private record Found(Rest rest, int[] held) {}

  private static final Rest NOTHING = join(Form.SEQUENCE, List.of());

  private final SchedulesProblem problem;
  private final List<Action> actions;
  private int numbered;
  private int terms;
  private long work;
  private int earlierPoints;

  ForkingThreads(SchedulesProblem problem, List<Action> actions) {
    this.problem = problem;
    this.actions = actions;
  }

  /** The points, breadth first, of a thread whose actions are numbered from the offset. */
  Point[] points(PvTerm thread, int offset) {
    numbered = 0;
    terms = 0;
    Rest whole = rest(thread);
    Deque<Found> open =
        new ArrayDeque<>(List.of(new Found(whole, new int[problem.resources().size()])));
    Map<BitSet, Integer> numbers = new HashMap<>(Map.of(whole.first(), 0));
    List<Point> points = new ArrayList<>();
    while (!open.isEmpty()) {
      Found from = open.poll();
      int[] next = from.rest().first().stream().map(action -> offset + action).toArray();
      int[] targets = new int[next.length];
      work += (long) terms * next.length;
      if (work > Limits.FORK_WORK || earlierPoints + numbers.size() > Limits.POINTS) {
        throw new LimitReached(
            "the parts of a '|' within a thread can be at too many places at once; the limit is "
                + Limits.POINTS
                + ", and less for long threads");
      }
      for (int i = 0; i < next.length; i++) {
        Rest after = derive(from.rest(), next[i] - offset);
        int fresh = numbers.size();
        targets[i] = numbers.computeIfAbsent(after.first(), added -> fresh);
        if (targets[i] == fresh) {
          int[] held = from.held().clone();
          Action action = actions.get(next[i]);
          if (!problem.resources().get(action.resource()).isSignal()) {
            held[action.resource()] += action.takes() ? 1 : -1;
          }
          open.add(new Found(after, held));
        }
      }
      points.add(new Point(next, from.rest().mayEnd(), from.held(), targets));
    }
    earlierPoints += points.size();
    return points.toArray(Point[]::new);
  }

  private Rest rest(PvTerm term) {
    terms++;
    if (term instanceof PvTerm.Sequence sequence) {
      return rest(Form.SEQUENCE, sequence.terms());
    } else if (term instanceof PvTerm.Choice choice) {
      return rest(Form.CHOICE, choice.terms());
    } else if (term instanceof PvTerm.Parallel parallel) {
      return rest(Form.PARALLEL, parallel.terms());
    } else if (term instanceof PvTerm.Loop loop) {
      int rounds = Objects.requireNonNull(problem.unroll(), "a thread that forks may not loop");
      return rest(Form.SEQUENCE, Collections.nCopies(rounds, loop.body()));
    } else if (term instanceof PvTerm.Assign) {
      return NOTHING;
    }
    BitSet first = new BitSet();
    first.set(numbered++);
    return new Rest(Form.ACTION, List.of(), first, false);
  }

  private Rest rest(Form form, List<PvTerm> parts) {
    return join(form, parts.stream().map(this::rest).toList());
  }

  private static Rest join(Form form, List<Rest> parts) {
    BitSet first = new BitSet();
    boolean all = true;
    for (int i = 0; i < parts.size() && (all || form != Form.SEQUENCE); i++) {
      first.or(parts.get(i).first());
      all &= parts.get(i).mayEnd();
    }
    return new Rest(
        form, parts, first, form == Form.CHOICE ? parts.stream().anyMatch(Rest::mayEnd) : all);
  }

  /** What is left after an action that may come first. */
  private static Rest derive(Rest rest, int action) {
    if (rest.form() == Form.ACTION) {
      return NOTHING;
    }
    int index = 0;
    while (!rest.parts().get(index).first().get(action)) {
      index++;
    }
    Rest after = derive(rest.parts().get(index), action);
    if (rest.form() == Form.CHOICE) {
      return after;
    }
    int skipped = rest.form() == Form.SEQUENCE ? index : 0;
    List<Rest> parts = new ArrayList<>(rest.parts().subList(skipped, rest.parts().size()));
    parts.set(index - skipped, after);
    return join(rest.form(), parts);
  }
}
