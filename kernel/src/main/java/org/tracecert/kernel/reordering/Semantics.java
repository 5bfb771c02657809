package org.tracecert.kernel.reordering;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tracecert.kernel.reordering.Overtaking.Passage;
import org.tracecert.kernel.reordering.Overtaking.Prefix;

/**
 * The single-step reduction of Definition 5.19, with the base case of §5.6.4: an instruction
 * overtakes its left context, runs if the state allows what it has become, and leaves its
 * continuation behind. A configuration is terminal when its program is {@link Program#nullable}.
 *
 * <p>Steps that would leave the program 0 are not made. The order of the steps is fixed.
 */
public final class Semantics<S, I> {

  /**
   * An instruction on its way to the front; {@code around} rebuilds the program about its place.
   */
  private record Move<I>(
      int position, I instruction, Program<I> overtaken, UnaryOperator<Program<I>> around) {

    Move<I> inside(UnaryOperator<Program<I>> outer) {
      return new Move<>(position, instruction, overtaken, hole -> outer.apply(around.apply(hole)));
    }

    Move<I> past(Passage<I> way) {
      return new Move<>(
          position,
          way.instruction(),
          Program.sequence(way.context(), overtaken),
          hole -> Program.sequence(way.context(), around.apply(hole)));
    }
  }

  private final MemoryModel<S, I> model;
  private final Overtaking<S, I> overtaking;

  /** The semantics of a memory model. It keeps no state, so threads may share it. */
  public Semantics(MemoryModel<S, I> model) {
    this.model = model;
    this.overtaking = new Overtaking<>(model);
  }

  /** Every step from a configuration. */
  public List<Step<S, I>> steps(S state, Program<I> program) {
    BitSet all = new BitSet(program.size());
    all.set(0, program.size());
    return steps(state, program, all);
  }

  /** The steps of the instructions at the given positions, for a search that needs only some. */
  public List<Step<S, I>> steps(S state, Program<I> program, BitSet positions) {
    List<Step<S, I>> steps = new ArrayList<>();
    for (Move<I> move : moves(state, program, 0, positions)) {
      I instruction = move.instruction();
      if (model.allows(state, instruction)) {
        Program<I> rest = move.around().apply(model.continuation(state, instruction));
        if (rest.kind() != Program.Kind.FAIL) {
          S next = model.execute(state, instruction);
          steps.add(new Step<>(move.position(), instruction, move.overtaken(), next, rest));
        }
      }
    }
    return steps;
  }

  /** The moves of a part whose first instruction has position {@code at}. */
  private List<Move<I>> moves(S state, Program<I> e, int at, BitSet positions) {
    int wanted = positions.nextSetBit(at);
    if (wanted < 0 || wanted >= at + e.size()) {
      return List.of();
    }
    List<Move<I>> moves = new ArrayList<>();
    switch (e.kind()) {
      case FAIL, SKIP -> {}
      case INSTRUCTION -> moves.add(new Move<>(at, e.instruction(), Program.skip(), hole -> hole));
      case CHOICE -> {
        moves.addAll(moves(state, e.left(), at, positions));
        moves.addAll(moves(state, e.right(), at + e.left().size(), positions));
      }
      case PARALLEL -> {
        for (Move<I> move : moves(state, e.left(), at, positions)) {
          moves.add(move.inside(left -> Program.parallel(left, e.right())));
        }
        for (Move<I> move : moves(state, e.right(), at + e.left().size(), positions)) {
          moves.add(move.inside(right -> Program.parallel(e.left(), right)));
        }
      }
      case SEQUENCE -> {
        for (Move<I> move : moves(state, e.left(), at, positions)) {
          moves.add(move.inside(first -> Program.sequence(first, e.right())));
        }
        for (Prefix<S, I> prefix : overtaking.prefixes(state, e.left())) {
          for (Move<I> move : moves(prefix.state(), e.right(), at + e.left().size(), positions)) {
            overtake(state, prefix.program(), move, moves);
          }
        }
      }
      case STAR -> {
        for (Prefix<S, I> rounds : overtaking.prefixes(state, e)) {
          for (Move<I> move : moves(rounds.state(), e.left(), at, positions)) {
            overtake(state, e, move.inside(round -> Program.sequence(round, e)), moves);
          }
        }
      }
    }
    return moves;
  }

  private void overtake(S state, Program<I> context, Move<I> move, List<Move<I>> moves) {
    for (Passage<I> way : overtaking.pass(state, context, move.instruction())) {
      moves.add(move.past(way));
    }
  }
}
