package org.tracecert.engines.reach;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.engines.reach.ThreadEdge.Kind;

/** Refuses locking that is reentrant or not contextual, with the path that shows it. */
final class ContextualLocking {
  private static final String NOT_CONTEXTUAL = "locking is not contextual: ";

  private ContextualLocking() {}

  /** Checks an acquisition or a release before it joins the graph. */
  static void checkOperation(ThreadGraph graph, ThreadEdge edge) {
    int state = edge.from();
    boolean held = graph.held(state).get(edge.operand());
    String thread = graph.code().thread();
    String cause;
    if (edge.kind() == Kind.ACQUIRE && held) {
      cause =
          thread
              + " may take "
              + lockName(graph, edge)
              + " while it already holds it, and reachability is undecidable for reentrant locks";
    } else if (edge.kind() == Kind.RELEASE && !held) {
      cause = thread + " may release " + lockName(graph, edge) + " while it does not hold it";
    } else if (edge.kind() == Kind.RELEASE
        && graph.lockSets().get(graph.base(state)).get(edge.operand())) {
      String proc = graph.frame(state).proc();
      cause =
          NOT_CONTEXTUAL
              + ("in " + thread + ", " + proc + " may release " + lockName(graph, edge))
              + ", which a caller took";
    } else {
      return;
    }
    List<ThreadEdge> path = pathTo(graph, state);
    path.add(edge);
    throw new ReachRefusal(cause, statement(graph, edge), actions(graph, path));
  }

  /** Checks a state at the end of a procedure. */
  static void checkReturn(ThreadGraph graph, int state) {
    if (graph.lockSet(state) == graph.base(state)) {
      return;
    }
    BitSet kept = (BitSet) graph.held(state).clone();
    kept.andNot(graph.lockSets().get(graph.base(state)));
    List<ThreadEdge> path = pathTo(graph, state);
    ThreadEdge taken =
        path.stream()
            .filter(edge -> edge.kind() == Kind.ACQUIRE && kept.get(edge.operand()))
            .reduce((earlier, later) -> later)
            .orElseThrow();
    String proc = graph.frame(state).proc();
    throw new ReachRefusal(
        NOT_CONTEXTUAL
            + ("in " + graph.code().thread() + ", " + proc + " may return while it holds ")
            + lockName(graph, taken),
        statement(graph, taken),
        actions(graph, path));
  }

  private static List<ThreadEdge> pathTo(ThreadGraph graph, int state) {
    List<ThreadEdge> path = new ArrayList<>();
    for (int at = state; at != 0; at = graph.in(at).get(0).from()) {
      path.add(graph.in(at).get(0));
    }
    Collections.reverse(path);
    return path;
  }

  private static List<ReachRefusal.Action> actions(ThreadGraph graph, List<ThreadEdge> path) {
    return path.stream()
        .filter(edge -> edge.kind() != Kind.SILENT)
        .map(edge -> new ReachRefusal.Action(statement(graph, edge), text(graph, edge)))
        .toList();
  }

  private static String text(ThreadGraph graph, ThreadEdge edge) {
    if (edge.kind() == Kind.ACQUIRE || edge.kind() == Kind.RELEASE) {
      return (edge.kind() == Kind.ACQUIRE ? "acq " : "rel ") + lockName(graph, edge);
    }
    Frame callee = graph.contexts().get(edge.operand()).entry();
    List<String> locks = callee.arguments();
    String arguments = locks.isEmpty() ? "" : "(" + String.join(", ", locks) + ")";
    return "call " + callee.proc() + arguments + (edge.kind() == Kind.CALL ? " and return" : "");
  }

  private static String lockName(ThreadGraph graph, ThreadEdge edge) {
    return graph.code().name(edge.operand());
  }

  private static LockStatement statement(ThreadGraph graph, ThreadEdge edge) {
    return graph.move(edge.from(), edge.move()).action();
  }
}
