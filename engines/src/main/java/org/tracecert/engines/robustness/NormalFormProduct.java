package org.tracecert.engines.robustness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.Violation.Step;
import org.tracecert.engines.Budget;
import org.tracecert.engines.multiheaded.MultiHeadedAutomaton;

/**
 * The two-headed automaton of normal-form computations, in product with the automaton that follows
 * cycles. Head {@link #NOW} writes the instructions and the stores that reach memory at once, and
 * head {@link #LATER} the delayed stores.
 *
 * <p>Instead of trying one cycle type (the threads that a cycle visits, in order) after another, a
 * state has the set of threads and addresses that some type has reached from the watched store.
 *
 * <p>A state is a number for each thread's local state and one for the shared state. A thread's
 * moves depend on just two of these, so they are worked out once per pair.
 */
final class NormalFormProduct implements MultiHeadedAutomaton<PackedTuple, Step> {
  static final int NOW = 0;
  static final int LATER = 1;

  /** {@code known} gives, for a pair of a local and a shared state, a place in {@link #effects}. */
  private record Part(ProductMoves stepper, ArrayNumbering locals, Long2IntMap known) {}

  private static final int END = -1;

  private final SearchStrategy strategy;
  private final AddressCells addresses;
  private final List<Part> parts = new ArrayList<>();
  private final ArrayNumbering shared;

  /** Runs of the pairs of a local and a shared state that moves lead to. The first run is empty. */
  private final IntList effects = IntArrayList.of(END);

  NormalFormProduct(
      RobustnessProblem problem,
      List<ThreadFlow> flows,
      Set<Place> fences,
      SearchStrategy strategy,
      Budget budget) {
    this.strategy = strategy;
    addresses = new AddressCells(problem.program());
    shared = new ArrayNumbering(budget);
    shared.number(PackedState.initialShared(problem.program(), addresses));
    for (ThreadFlow flow : flows) {
      int thread = parts.size();
      BitSet fenced = ThreadFlow.fenced(fences, thread);
      ArrayNumbering locals = new ArrayNumbering(budget);
      locals.number(PackedState.initialLocal(flow.code()));
      ProductMoves stepper =
          new ProductMoves(thread, flow, fenced, problem.model(), strategy, addresses);
      parts.add(new Part(stepper, locals, new Long2IntOpenHashMap()));
    }
  }

  @Override
  public int heads() {
    return 2;
  }

  @Override
  public List<PackedTuple> initial() {
    int[] row = new int[parts.size() + 1];
    return mayCloseCycle(row) ? List.of(new PackedTuple(row)) : List.of();
  }

  @Override
  public List<Move<PackedTuple, Step>> moves(PackedTuple state) {
    List<Move<PackedTuple, Step>> moves = new ArrayList<>();
    for (int thread = 0; thread < parts.size(); thread++) {
      Part part = parts.get(thread);
      for (PackedState frame : frames(part, state.values[thread], state.values[parts.size()])) {
        int[] row =
            changed(
                state, thread, part.locals().number(frame.local()), shared.number(frame.shared()));
        if (mayCloseCycle(row)) {
          moves.add(new Move<>(frame.outputs(), new PackedTuple(row)));
        }
      }
    }
    return moves;
  }

  @Override
  public List<PackedTuple> targets(PackedTuple state) {
    List<PackedTuple> targets = new ArrayList<>();
    for (int thread = 0; thread < parts.size(); thread++) {
      int first = effectsOf(parts.get(thread), state.values[thread], state.values[parts.size()]);
      for (int at = first; effects.getInt(at) != END; at += 2) {
        int[] row = changed(state, thread, effects.getInt(at), effects.getInt(at + 1));
        if (mayCloseCycle(row)) {
          targets.add(new PackedTuple(row));
        }
      }
    }
    return targets;
  }

  /** The delayed stores can reach memory only when no thread holds the lock. */
  @Override
  public boolean accepts(PackedTuple state) {
    int[] common = shared.get(state.values[parts.size()]);
    return PackedState.hasCycle(common) && !PackedState.isLocked(common);
  }

  /** Whether a cycle was closed, even if inside a locked section that never ends. */
  boolean metCycle() {
    return shared.all().anyMatch(PackedState::hasCycle);
  }

  ClosedSet closedSet(List<PackedTuple> states) {
    int[] cells = addresses.all();
    return new ClosedSet(
        strategy.form(),
        cells,
        parts.stream().map(NormalFormProduct::table).toList(),
        shared.all().map(packed -> PackedState.unpackShared(packed, cells.length)).toList(),
        states.stream().map(state -> state.values).toArray(int[][]::new));
  }

  /** The values of the named locations and of the registers, in the states met so far. */
  ValueCensus census(TransitionProgram program) {
    ValueCensus census = new ValueCensus();
    for (TransitionProgram.Location location : program.locations()) {
      IntSet values = census.of(location.name());
      int cell = addresses.cell(location.address());
      shared.all().forEach(packed -> values.add(PackedState.memory(packed, cell)));
    }
    for (int thread = 0; thread < parts.size(); thread++) {
      TransitionProgram.Code code = program.threads().get(thread);
      for (int r = 0; r < code.registers().size(); r++) {
        int register = r;
        IntSet values = census.of(code.registers().get(r) + " of " + code.name());
        parts
            .get(thread)
            .locals()
            .all()
            .forEach(packed -> values.add(PackedState.register(packed, register)));
      }
    }
    return census;
  }

  private static ClosedSet.Table table(Part part) {
    int registers = part.stepper().registers();
    return new ClosedSet.Table(
        part.stepper().facts(),
        part.locals().all().map(packed -> PackedState.unpackLocal(packed, registers)).toList());
  }

  private int effectsOf(Part part, int local, int common) {
    long pair = (long) local << Integer.SIZE | common;
    int first = part.known().getOrDefault(pair, END);
    if (first == END) {
      List<PackedState> frames = frames(part, local, common);
      first = frames.isEmpty() ? 0 : effects.size();
      for (PackedState frame : frames) {
        effects.add(part.locals().number(frame.local()));
        effects.add(shared.number(frame.shared()));
      }
      if (!frames.isEmpty()) {
        effects.add(END);
      }
      part.known().put(pair, first);
    }
    return first;
  }

  private List<PackedState> frames(Part part, int local, int common) {
    return part.stepper().moves(part.locals().get(local), shared.get(common));
  }

  private static int[] changed(PackedTuple state, int thread, int local, int common) {
    int[] row = state.values.clone();
    row[thread] = local;
    row[row.length - 1] = common;
    return row;
  }

  private boolean mayCloseCycle(int[] row) {
    for (int thread = 0; thread < parts.size(); thread++) {
      Part part = parts.get(thread);
      if (part.stepper().facts().get(PackedState.state(part.locals().get(row[thread]))).armed()) {
        return true;
      }
    }
    return PackedState.isWatching(shared.get(row[parts.size()]));
  }
}
