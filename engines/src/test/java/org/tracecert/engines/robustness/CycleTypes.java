package org.tracecert.engines.robustness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.engines.Budget;
import org.tracecert.engines.multiheaded.FiniteAutomaton;
import org.tracecert.engines.multiheaded.Intersection;
import org.tracecert.engines.multiheaded.Language;
import org.tracecert.engines.multiheaded.MultiHeadedAutomaton;
import org.tracecert.engines.multiheaded.MultiHeadedAutomaton.Move;
import org.tracecert.engines.multiheaded.MultiHeadedAutomaton.Output;

/**
 * The textbook construction for PSO, as a reference for programs of two threads without locks:
 * three heads, any store delayed into any part, guessed marks, and one finite automaton for the
 * cycle type.
 */
final class CycleTypes implements MultiHeadedAutomaton<CycleTypes.State, CycleTypes.Access> {
  private static final int ADDRESSES = 2;
  private static final int PARTS = 3;

  /** An access as memory sees it, marked if the cycle enters or leaves its thread there. */
  record Access(int thread, boolean isStore, int address, boolean enters, boolean leaves) {}

  /**
   * {@code parts} says where the next store to each address goes, and {@code marks} how many are
   * set.
   */
  record Core(
      int state,
      List<Integer> registers,
      Map<Integer, Integer> buffer,
      List<Integer> parts,
      int marks) {}

  record State(List<Core> cores, List<Integer> memory) {}

  private final TransitionProgram program;

  private CycleTypes(TransitionProgram program) {
    this.program = program;
  }

  static boolean isRobust(TransitionProgram program) {
    Intersection<State, List<Integer>, Access> product =
        new Intersection<>(new CycleTypes(program), new BothEdges());
    return product.initial().stream()
        .filter(start -> isRising(start.guessed()))
        .allMatch(
            start ->
                new Language<>(new From<>(product, start), Budget.unlimited()).word().isEmpty());
  }

  /** An edge goes from waiting to begun to done, so other guesses cannot come true. */
  private static boolean isRising(List<List<Integer>> guesses) {
    return IntStream.range(0, 2)
        .allMatch(
            edge -> {
              int second = guesses.get(1).get(edge);
              int third = guesses.get(2).get(edge);
              return second == BothEdges.WAITING || second == third || third == BothEdges.DONE;
            });
  }

  /** An automaton with just one of its initial states. */
  private record From<S, L>(MultiHeadedAutomaton<S, L> whole, S start)
      implements MultiHeadedAutomaton<S, L> {
    @Override
    public int heads() {
      return whole.heads();
    }

    @Override
    public List<S> initial() {
      return List.of(start);
    }

    @Override
    public List<Move<S, L>> moves(S state) {
      return whole.moves(state);
    }

    @Override
    public boolean accepts(S state) {
      return whole.accepts(state);
    }
  }

  @Override
  public int heads() {
    return PARTS;
  }

  @Override
  public List<State> initial() {
    List<Integer> zeros = Collections.nCopies(ADDRESSES, 0);
    List<Core> cores =
        program.threads().stream()
            .map(
                code ->
                    new Core(
                        code.initial(),
                        Collections.nCopies(code.registers().size(), 0),
                        Map.of(),
                        zeros,
                        0))
            .toList();
    return List.of(new State(cores, zeros));
  }

  @Override
  public boolean accepts(State state) {
    return true;
  }

  @Override
  public List<Move<State, Access>> moves(State state) {
    List<Move<State, Access>> moves = new ArrayList<>();
    for (int thread = 0; thread < 2; thread++) {
      for (TransitionProgram.Transition edge : program.threads().get(thread).transitions()) {
        if (edge.from() == state.cores().get(thread).state()) {
          add(state, thread, edge, moves);
        }
      }
    }
    return moves;
  }

  private void add(
      State state, int thread, TransitionProgram.Transition edge, List<Move<State, Access>> moves) {
    Core core = state.cores().get(thread);
    List<Integer> registers = core.registers();
    if (edge.instruction() instanceof TransitionInstruction.Write write) {
      int address = RobustnessBruteForce.value(write.address(), registers);
      int value = RobustnessBruteForce.value(write.value(), registers);
      for (int part = core.parts().get(address); part < PARTS; part++) {
        Map<Integer, Integer> buffer = new HashMap<>(core.buffer());
        if (part > 0) {
          buffer.put(address, value);
        }
        Core next =
            new Core(
                edge.to(),
                registers,
                buffer,
                RobustnessBruteForce.with(core.parts(), address, part),
                core.marks());
        State stored =
            new State(
                state.cores(),
                part == 0
                    ? RobustnessBruteForce.with(state.memory(), address, value)
                    : state.memory());
        addMarked(stored, next, part, new Access(thread, true, address, false, false), moves);
      }
      return;
    }
    if (edge.instruction() instanceof TransitionInstruction.Read read) {
      int address = RobustnessBruteForce.value(read.address(), registers);
      registers =
          RobustnessBruteForce.with(
              registers,
              read.register(),
              core.buffer().getOrDefault(address, state.memory().get(address)));
      if (!core.buffer().containsKey(address)) {
        Core next = new Core(edge.to(), registers, core.buffer(), core.parts(), core.marks());
        addMarked(state, next, 0, new Access(thread, false, address, false, false), moves);
        return;
      }
    } else if (edge.instruction() instanceof TransitionInstruction.Local local) {
      registers =
          RobustnessBruteForce.with(
              registers, local.register(), RobustnessBruteForce.value(local.value(), registers));
    } else if ((edge.instruction() instanceof TransitionInstruction.Check check
            && RobustnessBruteForce.value(check.condition(), registers) == 0)
        || (edge.instruction() instanceof TransitionInstruction.Mfence
            && !core.buffer().isEmpty())) {
      return;
    }
    Core next = new Core(edge.to(), registers, core.buffer(), core.parts(), core.marks());
    moves.add(
        new Move<>(
            List.of(),
            new State(RobustnessBruteForce.with(state.cores(), thread, next), state.memory())));
  }

  private static void addMarked(
      State state, Core core, int head, Access access, List<Move<State, Access>> moves) {
    for (int marks = core.marks(); marks <= Math.min(2, core.marks() + 1); marks++) {
      boolean marked = marks > core.marks();
      Access letter =
          new Access(
              access.thread(),
              access.isStore(),
              access.address(),
              marked && marks == 1,
              marked && marks == 2);
      Core next = new Core(core.state(), core.registers(), core.buffer(), core.parts(), marks);
      moves.add(
          new Move<>(
              List.of(new Output<>(head, letter)),
              new State(
                  RobustnessBruteForce.with(state.cores(), access.thread(), next),
                  state.memory())));
    }
  }

  /**
   * For each thread, the edge that leaves it: not begun, done, or begun at a load or store of an
   * address.
   */
  private static final class BothEdges implements FiniteAutomaton<List<Integer>, Access> {
    private static final int WAITING = -2;
    private static final int DONE = -1;

    @Override
    public List<List<Integer>> states() {
      return IntStream.range(WAITING, 2 * ADDRESSES)
          .boxed()
          .flatMap(
              first ->
                  IntStream.range(WAITING, 2 * ADDRESSES)
                      .mapToObj(second -> List.of(first, second)))
          .toList();
    }

    @Override
    public List<Integer> initial() {
      return List.of(WAITING, WAITING);
    }

    @Override
    public List<List<Integer>> next(List<Integer> edges, Access access) {
      if (access.leaves()) {
        int begun = 2 * access.address() + (access.isStore() ? 1 : 0);
        return edges.get(access.thread()) == WAITING
            ? List.of(RobustnessBruteForce.with(edges, access.thread(), begun))
            : List.of();
      }
      if (access.enters()) {
        int begun = edges.get(1 - access.thread());
        boolean conflict =
            begun >= 0 && begun / 2 == access.address() && (begun % 2 == 1 || access.isStore());
        return conflict
            ? List.of(RobustnessBruteForce.with(edges, 1 - access.thread(), DONE))
            : List.of();
      }
      return List.of(edges);
    }

    @Override
    public boolean accepts(List<Integer> edges) {
      return edges.equals(List.of(DONE, DONE));
    }
  }
}
