package org.tracecert.engines.robustness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.robustness.Violation.Step;
import org.tracecert.engines.multiheaded.MultiHeadedAutomaton;
import org.tracecert.engines.robustness.ThreeHeadedAutomaton.Access;
import org.tracecert.engines.robustness.ThreeHeadedAutomaton.ThreadMove;

/**
 * The normal-form computations that have a cycle of one of some types. Each thread of the type
 * marks an access at which the cycle enters it, and the same or a later one at which it leaves. One
 * finite automaton for each edge between threads accepts if the word has the access that leaves a
 * thread ahead of a conflicting one that enters the next.
 *
 * <p>The notes' intersection guesses at the start in which state such an automaton begins each
 * part. It reads only two letters, so here it keeps the first of them with its part, which tells
 * the same and needs no list of all addresses.
 */
record CycleTypeProduct(ThreeHeadedAutomaton writer, CycleTypes types, List<List<Integer>> wanted)
    implements MultiHeadedAutomaton<CycleTypeProduct.State, Step> {

  /** Edge i leads from thread i of the type to the next one. */
  record State(PackedTuple machine, List<Integer> type, List<Edge> edges) {}

  /** Which ends of an edge have been marked, and the access if it is just one of them. */
  record Edge(boolean hasSource, boolean hasTarget, @Nullable Access marked) {
    static final Edge WAITING = new Edge(false, false, null);
    static final Edge DONE = new Edge(true, true, null);

    /** What is written later comes earlier in the word only if it goes to an earlier part. */
    Optional<Edge> from(Access source) {
      if (marked == null) {
        return Optional.of(new Edge(true, false, source));
      }
      return doneIf(conflict(source, marked) && source.part() < marked.part());
    }

    /**
     * A load from the buffer reads its own thread's store, so no other thread's edge ends there.
     */
    Optional<Edge> to(Access target) {
      boolean delayed = target.part() > 0;
      if (delayed && !target.isStore()) {
        return Optional.empty();
      }
      if (marked == null) {
        return delayed ? Optional.of(new Edge(false, true, target)) : Optional.empty();
      }
      return doneIf(conflict(marked, target) && marked.part() <= target.part());
    }

    private static boolean conflict(Access one, Access other) {
      return one.address() == other.address() && (one.isStore() || other.isStore());
    }

    private static Optional<Edge> doneIf(boolean holds) {
      return holds ? Optional.of(DONE) : Optional.empty();
    }
  }

  @Override
  public int heads() {
    return writer.heads();
  }

  @Override
  public List<State> initial() {
    PackedTuple start = writer.initial().get(0);
    return wanted.stream()
        .map(type -> new State(start, type, Collections.nCopies(type.size(), Edge.WAITING)))
        .toList();
  }

  @Override
  public List<Move<State, Step>> moves(State state) {
    List<Move<State, Step>> moves = new ArrayList<>();
    for (ThreadMove step : writer.threadMoves(state.machine())) {
      for (List<Edge> edges : markings(state, step)) {
        State target = new State(step.move().target(), state.type(), edges);
        moves.add(new Move<>(step.move().outputs(), target));
      }
    }
    return moves;
  }

  @Override
  public boolean accepts(State state) {
    return state.edges().stream().allMatch(Edge.DONE::equals) && writer.accepts(state.machine());
  }

  /** An access is left unmarked, or the cycle enters its thread there, or leaves it, or both. */
  private List<List<Edge>> markings(State state, ThreadMove step) {
    List<Integer> type = state.type();
    int out = type.indexOf(step.thread());
    Access access = step.access();
    if (access == null || out < 0 || state.edges().get(out).hasSource()) {
      return List.of(state.edges());
    }
    List<List<Edge>> markings = new ArrayList<>(List.of(state.edges()));
    int in = Math.floorMod(out - 1, type.size());
    if (!state.edges().get(in).hasTarget() && types.mayConflict(access, type.get(in))) {
      state
          .edges()
          .get(in)
          .to(access)
          .ifPresent(edge -> markings.add(with(state.edges(), in, edge)));
    }
    List<Edge> entered = markings.get(markings.size() - 1);
    if (entered.get(in).hasTarget()
        && types.mayConflict(access, type.get((out + 1) % type.size()))) {
      entered.get(out).from(access).ifPresent(edge -> markings.add(with(entered, out, edge)));
    }
    return markings;
  }

  private static List<Edge> with(List<Edge> edges, int index, Edge edge) {
    List<Edge> changed = new ArrayList<>(edges);
    changed.set(index, edge);
    return List.copyOf(changed);
  }
}
