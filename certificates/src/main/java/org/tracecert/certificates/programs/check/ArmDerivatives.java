package org.tracecert.certificates.programs.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.programs.check.ArmOvertaking.Mover;
import org.tracecert.certificates.programs.check.WhileTerm.Kind;

/**
 * Takes an action to the front of a program when overtaking changes both actions (thesis, §5.6.3).
 * The words of a context that change the mover alike stay together as one program.
 */
record ArmDerivatives(WhileTerms terms, ArmOvertaking overtaking) {

  /** The action at the front, what is left of the contexts that it passed, and of the program. */
  record Move(Mover mover, WhileTerm overtaken, WhileTerm rest) {}

  private record Passage(Mover mover, WhileTerm context) {}

  /** Each way in which the action at a position can come to the front. */
  List<Move> moves(WhileTerm e, int position) {
    if (e.kind == Kind.ACTION) {
      return List.of(
          new Move(new Mover(e.actionAt(0), new BitSet(), null), terms.skip, terms.skip));
    } else if (e.kind == Kind.STAR) {
      return behind(e, leaving(moves(e.left, position), rest -> terms.sequence(rest, e)));
    }
    boolean inLeft = position < e.left.size;
    List<Move> inner = inLeft ? moves(e.left, position) : moves(e.right, position - e.left.size);
    return switch (e.kind) {
      case PARALLEL ->
          leaving(
              inner, rest -> inLeft ? terms.parallel(rest, e.right) : terms.parallel(e.left, rest));
      case SEQUENCE ->
          inLeft ? leaving(inner, rest -> terms.sequence(rest, e.right)) : behind(e.left, inner);
      default -> inner;
    };
  }

  private static List<Move> leaving(List<Move> moves, UnaryOperator<WhileTerm> around) {
    return moves.stream()
        .map(move -> new Move(move.mover(), move.overtaken(), around.apply(move.rest())))
        .toList();
  }

  private List<Move> behind(WhileTerm context, List<Move> inner) {
    List<Move> moves = new ArrayList<>();
    for (Move move : inner) {
      for (Passage way : pass(context, move.mover())) {
        moves.add(
            new Move(
                way.mover(),
                terms.sequence(way.context(), move.overtaken()),
                terms.sequence(way.context(), move.rest())));
      }
    }
    return moves;
  }

  /** Under ARMv8 no thread starts threads, so a context has none. */
  private List<Passage> pass(WhileTerm context, Mover mover) {
    Rules.stopIfInterrupted();
    List<Passage> ways = new ArrayList<>();
    switch (context.kind) {
      case SKIP -> ways.add(new Passage(mover, context));
      case ACTION ->
          overtaking
              .swaps(context.actionAt(0), mover)
              .forEach(swap -> ways.add(new Passage(swap.later(), terms.action(swap.earlier()))));
      case CHOICE -> {
        ways.addAll(pass(context.left, mover));
        ways.addAll(pass(context.right, mover));
      }
      case SEQUENCE ->
          pass(context.right, mover).forEach(near -> ways.addAll(then(context.left, near)));
      case STAR -> ways.addAll(passLoop(context, mover));
      default -> {}
    }
    return context.kind == Kind.ACTION || context.kind == Kind.CHOICE ? merged(ways) : ways;
  }

  /** The last rounds leave the mover as it is; before them may come one that changes it. */
  private List<Passage> passLoop(WhileTerm loop, Mover mover) {
    List<Passage> rounds = merged(pass(loop.left, mover));
    WhileTerm last =
        rounds.stream()
            .filter(round -> round.mover().equals(mover))
            .map(round -> terms.star(round.context()))
            .findFirst()
            .orElse(terms.skip);
    List<Passage> ways = new ArrayList<>(List.of(new Passage(mover, last)));
    for (Passage round : rounds) {
      if (!round.mover().equals(mover)) {
        ways.addAll(then(loop, new Passage(round.mover(), terms.sequence(round.context(), last))));
      }
    }
    return ways;
  }

  /** Goes on past the context that stands before a passed one. */
  private List<Passage> then(WhileTerm context, Passage near) {
    return pass(context, near.mover()).stream()
        .map(far -> new Passage(far.mover(), terms.sequence(far.context(), near.context())))
        .toList();
  }

  private List<Passage> merged(List<Passage> ways) {
    Map<Mover, WhileTerm> contexts = new LinkedHashMap<>();
    ways.forEach(way -> contexts.merge(way.mover(), way.context(), terms::choice));
    return contexts.entrySet().stream()
        .map(entry -> new Passage(entry.getKey(), entry.getValue()))
        .toList();
  }
}
