package org.tracecert.engines.reach;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.reach.ClosedSet.Context;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.Numbering;
import org.tracecert.engines.locks.LockControlFlow;
import org.tracecert.engines.reach.ThreadEdge.Kind;

/**
 * The states that one thread reaches when it runs alone. A state is a point and a lock set in a
 * context, which is a definition with its arguments and the locks held at its entry. State 0 is the
 * start.
 */
final class ThreadGraph {
  static final int NONE = -1;

  record State(int context, int point, int lockSet) {}

  /** A call whose callee is not yet known to return. */
  private record Pending(int from, int move, int returnPoint) {}

  private final ThreadProgram code;
  private final Budget budget;
  private final Numbering<BitSet> lockSets = new Numbering<>();
  private final Numbering<Context> contexts = new Numbering<>();
  private final Numbering<State> states = new Numbering<>();
  private final IntList entries = new IntArrayList();
  private final IntList exits = new IntArrayList();
  private final List<List<Pending>> pending = new ArrayList<>();
  private final List<List<ThreadEdge>> callsOf = new ArrayList<>();
  private final List<List<ThreadEdge>> out = new ArrayList<>();
  private final List<List<ThreadEdge>> in = new ArrayList<>();

  /**
   * Explores breadth first.
   *
   * @throws ReachRefusal if the thread's locking is not contextual, or is reentrant
   */
  ThreadGraph(ThreadProgram code, Budget budget) {
    this.code = code;
    this.budget = budget;
    open(new Context(Frame.START, lockSets.of(new BitSet())));
    for (int state = 0; state < states.size(); state++) {
      Frame frame = frame(state);
      List<LockControlFlow.Move> moves = code.flow(frame).moves(frame.point());
      for (int move = 0; move < moves.size(); move++) {
        expand(state, frame, move);
      }
      if (moves.isEmpty() && frame.proc() != null) {
        ContextualLocking.checkReturn(this, state);
        int context = state(state).context();
        exits.set(context, state);
        pending.get(context).forEach(call -> complete(call, context));
      }
    }
  }

  private void expand(int state, Frame frame, int index) {
    LockControlFlow.Move move = move(state, index);
    if (move.action() instanceof LockStatement.Call call) {
      List<String> arguments = call.arguments().stream().map(a -> code.resolve(frame, a)).toList();
      int callee = open(new Context(new Frame(call.proc(), arguments, 0), lockSet(state)));
      link(new ThreadEdge(Kind.ENTER, state, index, entry(callee), callee));
      Pending waiting = new Pending(state, index, move.target());
      if (exit(callee) == NONE) {
        pending.get(callee).add(waiting);
      } else {
        complete(waiting, callee);
      }
    } else if (move.action() instanceof LockStatement.Acq acq) {
      toggle(Kind.ACQUIRE, state, index, code.lock(frame, acq.lock()));
    } else if (move.action() instanceof LockStatement.Rel rel) {
      toggle(Kind.RELEASE, state, index, code.lock(frame, rel.lock()));
    } else {
      link(
          new ThreadEdge(
              Kind.SILENT, state, index, beside(state, move.target(), lockSet(state)), NONE));
    }
  }

  private void toggle(Kind kind, int state, int move, int lock) {
    ContextualLocking.checkOperation(this, new ThreadEdge(kind, state, move, NONE, lock));
    BitSet after = (BitSet) held(state).clone();
    after.flip(lock);
    if (after.cardinality() > ReachProblem.MAX_HELD) {
      throw new LimitReached(
          code.thread() + " can hold more than " + ReachProblem.MAX_HELD + " locks at once");
    }
    int to = beside(state, move(state, move).target(), lockSets.of(after));
    link(new ThreadEdge(kind, state, move, to, lock));
  }

  private void complete(Pending call, int callee) {
    int to = beside(call.from(), call.returnPoint(), lockSet(call.from()));
    ThreadEdge edge = new ThreadEdge(Kind.CALL, call.from(), call.move(), to, callee);
    link(edge);
    callsOf.get(callee).add(edge);
  }

  private int open(Context context) {
    int number = contexts.of(context);
    if (number == entries.size()) {
      entries.add(add(new State(number, 0, context.lockSet())));
      exits.add(NONE);
      pending.add(new ArrayList<>(1));
      callsOf.add(new ArrayList<>(1));
    }
    return number;
  }

  private int beside(int state, int point, int lockSet) {
    return add(new State(state(state).context(), point, lockSet));
  }

  private int add(State state) {
    int number = states.of(state);
    if (number == out.size()) {
      budget.visit();
      out.add(new ArrayList<>(2));
      in.add(new ArrayList<>(2));
    }
    return number;
  }

  private void link(ThreadEdge edge) {
    budget.tick();
    out.get(edge.from()).add(edge);
    in.get(edge.to()).add(edge);
  }

  ThreadProgram code() {
    return code;
  }

  int size() {
    return states.size();
  }

  State state(int state) {
    return states.get(state);
  }

  Frame frame(int state) {
    return contexts.get(state(state).context()).entry().at(state(state).point());
  }

  LockControlFlow.Move move(int state, int index) {
    return code.flow(frame(state)).moves(state(state).point()).get(index);
  }

  int lockSet(int state) {
    return states.get(state).lockSet();
  }

  BitSet held(int state) {
    return lockSets.get(lockSet(state));
  }

  /** The lock set at the entry of a state's context. */
  int base(int state) {
    return contexts.get(state(state).context()).lockSet();
  }

  List<BitSet> lockSets() {
    return lockSets.values();
  }

  List<Context> contexts() {
    return contexts.values();
  }

  int entry(int context) {
    return entries.getInt(context);
  }

  int exit(int context) {
    return exits.getInt(context);
  }

  /** The {@link Kind#CALL} edges that run a context. */
  List<ThreadEdge> callsOf(int context) {
    return callsOf.get(context);
  }

  List<ThreadEdge> calls() {
    return callsOf.stream().flatMap(List::stream).toList();
  }

  List<ThreadEdge> out(int state) {
    return out.get(state);
  }

  /** The edges into a state. Except at the start, the first is the one that discovered it. */
  List<ThreadEdge> in(int state) {
    return in.get(state);
  }

  /**
   * The states at each label that the thread reaches, in the order of {@link ThreadProgram#labels}.
   */
  Map<String, BitSet> statesByLabel() {
    Map<String, BitSet> byLabel = new LinkedHashMap<>();
    code.labels().forEach(label -> byLabel.put(label, new BitSet()));
    for (int state = 0; state < size(); state++) {
      for (String label : code.flow(frame(state)).labels(state(state).point())) {
        Objects.requireNonNull(byLabel.get(label)).set(state);
      }
    }
    return byLabel;
  }
}
