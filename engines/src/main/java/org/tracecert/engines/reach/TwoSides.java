package org.tracecert.engines.reach;

import it.unimi.dsi.fastutil.HashCommon;
import org.jspecify.annotations.Nullable;
import org.tracecert.engines.Budget;
import org.tracecert.engines.reach.ThreadEdge.Kind;

/** The two threads of a question, as thread 0 and thread 1. */
record TwoSides(ThreadSide first, ThreadSide second) {
  /** A state of each thread. */
  record Pair(int first, int second) {
    static Pair seenBy(int thread, int own, int other) {
      return thread == 0 ? new Pair(own, other) : new Pair(other, own);
    }

    int of(int thread) {
      return thread == 0 ? first : second;
    }

    @Override
    public boolean equals(@Nullable Object object) {
      return object instanceof Pair pair && first == pair.first && second == pair.second;
    }

    /** The default, 31 times one number plus the other, would collide all the time. */
    @Override
    public int hashCode() {
      return HashCommon.mix(first) + second;
    }
  }

  /** What happens between a call and its return. */
  sealed interface Body {}

  /** The caller runs the context alone, while the other thread holds a lock set. */
  record Solo(int thread, int context, int otherLockSet) implements Body {}

  /** Both threads move, as in a summary, and the other one ends in the given state. */
  record Joint(JointCalls.Summary summary, int otherEnd) implements Body {}

  /** One thread follows an edge from a pair. A call that returns has a body. */
  record Step(Pair from, int thread, ThreadEdge edge, @Nullable Body body) {
    Pair to() {
      int other = body instanceof Joint joint ? joint.otherEnd() : from.of(1 - thread);
      return Pair.seenBy(thread, edge.to(), other);
    }
  }

  static TwoSides of(ThreadGraph first, ThreadGraph second, Budget budget) {
    return new TwoSides(
        new ThreadSide(first, second, budget), new ThreadSide(second, first, budget));
  }

  ThreadSide side(int thread) {
    return thread == 0 ? first : second;
  }

  ThreadGraph graph(int thread) {
    return side(thread).graph();
  }

  /** The step along an edge during which the other thread stands still. */
  Step alone(int thread, ThreadEdge edge, int other) {
    Body body =
        edge.kind() == Kind.CALL
            ? new Solo(thread, edge.operand(), graph(1 - thread).lockSet(other))
            : null;
    return new Step(Pair.seenBy(thread, edge.from(), other), thread, edge, body);
  }

  /** Whether an edge is a call that the other thread's moves from a state might let return. */
  boolean mayNeedBoth(int thread, ThreadEdge edge, int other) {
    return edge.kind() == Kind.CALL
        && side(1 - thread).handOvers().get(other)
        && side(thread).allows(edge, graph(1 - thread).base(other));
  }
}
