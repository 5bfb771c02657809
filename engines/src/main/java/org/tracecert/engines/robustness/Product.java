package org.tracecert.engines.robustness;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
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
final class Product implements MultiHeadedAutomaton<Tuple, Step> {
  static final int NOW = 0;
  static final int LATER = 1;

  private record Effect(int local, int shared, List<Output<Step>> outputs) {}

  private record Part(Stepper stepper, Numbering locals, Long2ObjectMap<Effect[]> effects) {}

  private static final Effect[] STUCK = {};

  private final Strategy strategy;
  private final Addresses addresses;
  private final List<Part> parts = new ArrayList<>();
  private final Numbering shared;

  /** Few different moves occur, so equal lists of letters are kept once. */
  private final Map<List<Output<Step>>, List<Output<Step>>> outputs = new HashMap<>();

  Product(
      RobustnessProblem problem,
      List<Flow> flows,
      Set<Place> fences,
      Strategy strategy,
      Budget budget) {
    this.strategy = strategy;
    addresses = new Addresses(problem.program());
    shared = new Numbering(budget);
    shared.number(Frame.initialShared(problem.program(), addresses));
    for (Flow flow : flows) {
      int thread = parts.size();
      BitSet fenced = new BitSet();
      fences.stream()
          .filter(place -> place.thread() == thread)
          .forEach(place -> fenced.set(place.state()));
      Numbering locals = new Numbering(budget);
      locals.number(Frame.initialLocal(flow.code()));
      Stepper stepper = new Stepper(thread, flow, fenced, problem.model(), strategy, addresses);
      parts.add(new Part(stepper, locals, new Long2ObjectOpenHashMap<>()));
    }
  }

  @Override
  public int heads() {
    return 2;
  }

  @Override
  public List<Tuple> initial() {
    int[] row = new int[parts.size() + 1];
    return mayCloseCycle(row) ? List.of(new Tuple(row)) : List.of();
  }

  @Override
  public List<Move<Tuple, Step>> moves(Tuple state) {
    List<Move<Tuple, Step>> moves = new ArrayList<>();
    int last = parts.size();
    for (int thread = 0; thread < last; thread++) {
      for (Effect effect : effects(parts.get(thread), state.values[thread], state.values[last])) {
        int[] row = state.values.clone();
        row[thread] = effect.local();
        row[last] = effect.shared();
        if (mayCloseCycle(row)) {
          moves.add(new Move<>(effect.outputs(), new Tuple(row)));
        }
      }
    }
    return moves;
  }

  /** The delayed stores can reach memory only when no thread holds the lock. */
  @Override
  public boolean accepts(Tuple state) {
    int[] common = shared.get(state.values[parts.size()]);
    return Frame.hasCycle(common) && !Frame.isLocked(common);
  }

  /** Whether a cycle was closed, even if inside a locked section that never ends. */
  boolean metCycle() {
    return shared.all().anyMatch(Frame::hasCycle);
  }

  ClosedSet closedSet(List<Tuple> states) {
    int[] cells = addresses.all();
    return new ClosedSet(
        strategy.form(),
        cells,
        parts.stream().map(Product::table).toList(),
        shared.all().map(packed -> Frame.unpackShared(packed, cells.length)).toList(),
        states.stream().map(state -> state.values).toArray(int[][]::new));
  }

  private static ClosedSet.Table table(Part part) {
    int registers = part.stepper().registers();
    return new ClosedSet.Table(
        part.stepper().facts(),
        part.locals().all().map(packed -> Frame.unpackLocal(packed, registers)).toList());
  }

  private Effect[] effects(Part part, int local, int common) {
    long key = (long) local << Integer.SIZE | common;
    Effect[] effects = part.effects().get(key);
    if (effects == null) {
      List<Frame> frames = part.stepper().moves(part.locals().get(local), shared.get(common));
      effects = frames.isEmpty() ? STUCK : new Effect[frames.size()];
      for (int i = 0; i < effects.length; i++) {
        Frame frame = frames.get(i);
        effects[i] =
            new Effect(
                part.locals().number(frame.local()),
                shared.number(frame.shared()),
                outputs.computeIfAbsent(frame.outputs, List::copyOf));
      }
      part.effects().put(key, effects);
    }
    return effects;
  }

  private boolean mayCloseCycle(int[] row) {
    for (int thread = 0; thread < parts.size(); thread++) {
      Part part = parts.get(thread);
      if (part.stepper().facts().get(Frame.state(part.locals().get(row[thread]))).armed()) {
        return true;
      }
    }
    return Frame.isWatching(shared.get(row[parts.size()]));
  }
}
