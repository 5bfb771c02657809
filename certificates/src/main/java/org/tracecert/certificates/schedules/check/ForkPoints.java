package org.tracecert.certificates.schedules.check;

import static org.tracecert.certificates.check.Rules.reject;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.check.PvProgram.Action;
import org.tracecert.certificates.schedules.check.PvProgram.Point;

/**
 * The points of threads that fork. Such a thread has no loop, so each action occurs once, and the
 * set of next actions decides all that it can still do.
 */
final class ForkPoints {
  /** An unrolled term, whose actions have the numbers from {@code from} up to {@code to}. */
  private record Node(PvTerm term, int from, int to, List<Node> parts) {
    boolean begun(BitSet done) {
      int first = done.nextSetBit(from);
      return first >= 0 && first < to;
    }
  }

  /** One way to a point. */
  private record Visit(int number, BitSet done, BitSet next, boolean mayEnd, int[] held) {}

  private final List<Action> actions;
  private final int resources;
  private final @Nullable Integer unroll;
  private final Quota points;
  private final Quota work;
  private int terms;

  ForkPoints(SchedulesProblem problem, List<Action> actions, Quota points, Quota work) {
    resources = problem.resources().size();
    unroll = problem.unroll();
    this.actions = actions;
    this.points = points;
    this.work = work;
  }

  /** The points of the thread that starts with this action, numbered breadth first. */
  Map<Integer, Point> of(PvTerm thread, int first) {
    terms = 0;
    Node root = node(thread, first);
    Map<BitSet, Visit> known = new HashMap<>();
    Deque<Visit> open = new ArrayDeque<>();
    visit(root, new BitSet(), new int[resources], known, open);
    Map<Integer, Point> numbered = new TreeMap<>();
    while (!open.isEmpty()) {
      Visit from = open.poll();
      int[] next = from.next().stream().toArray();
      int[] targets = new int[next.length];
      for (int i = 0; i < next.length; i++) {
        BitSet done = (BitSet) from.done().clone();
        done.set(next[i]);
        int[] held = actions.get(next[i]).heldAfter(from.held());
        work.spend(terms);
        targets[i] = visit(root, done, held, known, open);
      }
      numbered.put(
          from.number(), new Point(from.number(), next, from.mayEnd(), from.held(), targets));
    }
    return numbered;
  }

  private int visit(
      Node root, BitSet done, int[] held, Map<BitSet, Visit> known, Deque<Visit> open) {
    BitSet next = new BitSet();
    boolean mayEnd = offer(root, done, next);
    Visit visit = known.get(next);
    if (visit == null) {
      visit = new Visit(known.size(), done, next, mayEnd, held);
      known.put(next, visit);
      open.add(visit);
      points.spend(1);
    }

    return visit.number();
  }

  private Node node(PvTerm term, int from) {
    terms++;
    int to = term instanceof PvTerm.Take || term instanceof PvTerm.Release ? from + 1 : from;
    List<Node> parts = new ArrayList<>();
    for (PvTerm part : parts(term)) {
      parts.add(node(part, to));
      to = parts.get(parts.size() - 1).to();
    }
    return new Node(term, from, to, parts);
  }

  private List<PvTerm> parts(PvTerm term) {
    if (term instanceof PvTerm.Loop loop) {
      if (unroll == null) {
        throw reject("fork-loop", "a thread that forks has a loop that is not unrolled");
      }
      return Collections.nCopies(unroll, loop.body());
    } else if (term instanceof PvTerm.Sequence sequence) {
      return sequence.terms();
    } else if (term instanceof PvTerm.Choice choice) {
      return choice.terms();
    }
    return term instanceof PvTerm.Parallel parallel ? parallel.terms() : List.of();
  }

  /** Adds the actions of the term that may come next, and tells whether it may end instead. */
  private static boolean offer(Node node, BitSet done, BitSet next) {
    List<Node> parts = node.parts();
    if (parts.isEmpty()) {
      boolean over = node.from() == node.to() || done.get(node.from());
      if (!over) {
        next.set(node.from());
      }
      return over;
    }
    if (node.term() instanceof PvTerm.Parallel) {
      return offerAll(parts, done, next) == parts.size();
    }
    int last = parts.size() - 1;
    while (last >= 0 && !parts.get(last).begun(done)) {
      last--;
    }
    if (node.term() instanceof PvTerm.Choice) {
      return offerAll(last < 0 ? parts : List.of(parts.get(last)), done, next) > 0;
    }
    for (Node part : parts.subList(Math.max(0, last), parts.size())) {
      if (!offer(part, done, next)) {
        return false;
      }
    }
    return true;
  }

  /** Returns how many of the parts may end. */
  private static int offerAll(List<Node> parts, BitSet done, BitSet next) {
    int ending = 0;
    for (Node part : parts) {
      ending += offer(part, done, next) ? 1 : 0;
    }
    return ending;
  }
}
