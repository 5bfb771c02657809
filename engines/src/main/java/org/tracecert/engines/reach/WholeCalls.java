package org.tracecert.engines.reach;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.WholeCall;
import org.tracecert.engines.Budget;
import org.tracecert.engines.reach.TwoSides.Body;
import org.tracecert.engines.reach.TwoSides.Joint;
import org.tracecert.engines.reach.TwoSides.Pair;
import org.tracecert.engines.reach.TwoSides.Solo;
import org.tracecert.engines.reach.TwoSides.Step;

/** Writes steps as a certificate has them, with each call that returns written out once. */
final class WholeCalls {
  /** A step without its place in a run. */
  private record Move(int thread, int move, @Nullable Body body) {
    Move(Step step) {
      this(step.thread(), step.edge().move(), step.body());
    }
  }

  private final TwoSides sides;
  private final Budget budget;
  private final Map<Body, Integer> numbers = new HashMap<>();
  private final List<WholeCall> calls = new ArrayList<>();

  WholeCalls(TwoSides sides, Budget budget) {
    this.sides = sides;
    this.budget = budget;
  }

  List<WholeCall> all() {
    return List.copyOf(calls);
  }

  int[] encode(Step step) {
    if (step.body() != null) {
      write(step.body());
    }
    return encode(new Move(step));
  }

  private int[] encode(Move move) {
    return move.body() == null
        ? new int[] {move.thread(), move.move()}
        : new int[] {move.thread(), move.move(), Objects.requireNonNull(numbers.get(move.body()))};
  }

  /** Writes a body after those that it uses. Calls may nest deeper than Java's stack. */
  private void write(Body outermost) {
    Deque<Body> stack = new ArrayDeque<>(List.of(outermost));
    while (!stack.isEmpty()) {
      budget.tick();
      Body body = stack.pop();
      if (numbers.containsKey(body)) {
        continue;
      }
      List<Move> moves = body instanceof Solo solo ? moves(solo) : moves((Joint) body);
      List<Body> missing =
          moves.stream()
              .flatMap(move -> Stream.ofNullable(move.body()))
              .filter(inner -> !numbers.containsKey(inner))
              .toList();
      if (missing.isEmpty()) {
        numbers.put(body, calls.size());
        calls.add(wholeCall(body, moves.stream().map(this::encode).toArray(int[][]::new)));
      } else {
        stack.push(body);
        missing.forEach(stack::push);
      }
    }
  }

  private List<Move> moves(Solo solo) {
    List<Move> moves = new ArrayList<>();
    for (ThreadEdge edge :
        sides.side(solo.thread()).wayThrough(solo.context(), solo.otherLockSet())) {
      boolean call = edge.kind() == ThreadEdge.Kind.CALL;
      Body inner = call ? new Solo(solo.thread(), edge.operand(), solo.otherLockSet()) : null;
      moves.add(new Move(solo.thread(), edge.move(), inner));
    }
    return moves;
  }

  private List<Move> moves(Joint joint) {
    JointCalls.Summary summary = joint.summary();
    int exit = sides.graph(summary.thread).exit(summary.context);
    List<Move> moves = new ArrayList<>();
    Step step = summary.reached.get(Pair.seenBy(summary.thread, exit, joint.otherEnd()));
    for (; step != null; step = summary.reached.get(step.from())) {
      moves.add(new Move(step));
    }
    Collections.reverse(moves);
    return moves;
  }

  private WholeCall wholeCall(Body body, int[][] steps) {
    if (body instanceof Solo solo) {
      return wholeCall(solo.thread(), solo.context(), null, solo.otherLockSet(), steps);
    }
    JointCalls.Summary summary = ((Joint) body).summary();
    ThreadGraph other = sides.graph(1 - summary.thread);
    int state = summary.entry.of(1 - summary.thread);
    return wholeCall(
        summary.thread, summary.context, other.frame(state), other.lockSet(state), steps);
  }

  private WholeCall wholeCall(
      int thread, int context, @Nullable Frame otherFrame, int otherLockSet, int[][] steps) {
    ThreadGraph own = sides.graph(thread);
    int entry = own.entry(context);
    return new WholeCall(
        thread,
        own.frame(entry),
        own.code().names(own.held(entry)),
        otherFrame,
        own.code().names(sides.graph(1 - thread).lockSets().get(otherLockSet)),
        steps);
  }
}
