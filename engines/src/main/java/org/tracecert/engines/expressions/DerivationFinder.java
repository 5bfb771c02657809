package org.tracecert.engines.expressions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.engines.Budget;
import org.tracecert.engines.expressions.WordAcceptance.Status;
import org.tracecert.kernel.expressions.Expr;
import org.tracecert.kernel.expressions.Expressions;

/**
 * Finds the derivation tree of a member. Simplified derivatives have lost their place in the
 * expression, so the word is followed on derivatives that keep it, and a search over the simplified
 * ones is asked wherever there is a choice.
 */
final class DerivationFinder {
  /** A factor of a derivative. */
  private sealed interface Factor {
    Expr language();
  }

  /** An entry of the syntax, restricted to the letters of {@code language}. */
  private record Piece(int entry, Expr language, DerivationPlace place) implements Factor {}

  /** A parallel composition that has begun. */
  private record Fork(@Nullable Pending left, @Nullable Pending right, Expr language)
      implements Factor {}

  /** A sequence of factors. The empty one is null. */
  private static final class Pending {
    final Factor first;
    final @Nullable Pending rest;
    @Nullable Expr language;

    Pending(Factor first, @Nullable Pending rest) {
      this.first = first;
      this.rest = rest;
    }
  }

  private record Move(@Nullable Pending next, DerivationPlace letter) {}

  private final RegexWorkspace workspace;
  private final Expressions make;
  private final PrunedDerivatives successors;
  private final WordAcceptance acceptance;
  private int letter;
  private Expr taken;

  DerivationFinder(
      RegexWorkspace workspace, PrunedDerivatives successors, WordAcceptance acceptance) {
    this.workspace = workspace;
    this.make = workspace.make;
    this.successors = successors;
    this.acceptance = acceptance;
    this.taken = make.one();
  }

  /** Empty if the word is no member, or a search has used up this many retreats. */
  Optional<Derivation> derivation(int[] word, long retreats, Budget budget) {
    DerivationPlace root = new DerivationPlace(null, 0);
    Pending pending =
        push(new Piece(workspace.syntax.size() - 1, workspace.expression(), root), null);
    for (int position = 0; position < word.length; position++) {
      budget.tick();
      letter = word[position];
      if (!workspace.expression().letters().contains(letter)) {
        return Optional.empty();
      }
      taken = make.letter(letter);
      Move move = choose(moves(pending), position + 1, retreats);
      if (move == null) {
        return Optional.empty();
      }
      move.letter().take(position);
      pending = move.next();
    }
    return language(pending).nullable()
        ? Optional.of(root.derivation(workspace))
        : Optional.empty();
  }

  private @Nullable Move choose(List<Move> moves, int position, long retreats) {
    if (moves.size() > 1) {
      moves.removeIf(move -> !acceptance.promising(factors(move.next()), position));
    }
    if (moves.size() == 1) {
      return moves.get(0);
    }
    for (Move move : moves) {
      if (acceptance.status(state(move), position) == Status.ACCEPTS) {
        return move;
      }
    }
    moves.sort(Comparator.comparingInt(move -> state(move).length()));
    for (Move move : moves) {
      Status status = acceptance.search(state(move), position, retreats);
      if (status != Status.REJECTS) {
        return status == Status.ACCEPTS ? move : null;
      }
    }
    return null;
  }

  private static List<Expr> factors(@Nullable Pending pending) {
    List<Expr> factors = new ArrayList<>();
    for (Pending at = pending;
        at != null && factors.size() < PrunedDerivatives.LONGEST_TIDIED;
        at = at.rest) {
      factors.add(at.first.language());
    }
    return factors;
  }

  private Expr state(Move move) {
    return successors.tidy(language(move.next()));
  }

  private List<Move> moves(@Nullable Pending pending) {
    List<Move> moves = new ArrayList<>(2);
    List<Factor> overtaken = new ArrayList<>();
    for (Pending at = pending; at != null; at = at.rest) {
      int from = moves.size();
      take(at.first, at.rest, moves);
      for (int i = overtaken.size() - 1; i >= 0 && from < moves.size(); i--) {
        prepend(overtaken.get(i), moves, from);
      }
      Factor part = reorderablePart(at.first);
      if (part.language().isZero()) {
        break;
      }
      overtaken.add(part);
    }
    return moves;
  }

  /** Adds the moves that take the letter from this factor. */
  private void take(Factor factor, @Nullable Pending rest, List<Move> moves) {
    if (!factor.language().letters().contains(letter)) {
      return;
    }
    if (factor instanceof Fork fork) {
      for (Move move : moves(fork.left())) {
        moves.add(new Move(push(fork(move.next(), fork.right()), rest), move.letter()));
      }
      for (Move move : moves(fork.right())) {
        moves.add(new Move(push(fork(fork.left(), move.next()), rest), move.letter()));
      }
    } else {
      takeFromPiece((Piece) factor, rest, moves);
    }
  }

  private void takeFromPiece(Piece piece, @Nullable Pending rest, List<Move> moves) {
    Node node = workspace.syntax.get(piece.entry());
    switch (node.op()) {
      case ZERO, ONE -> {}
      case LETTER -> moves.add(new Move(rest, piece.place()));
      case SUM -> {
        for (int side = 0; side < 2; side++) {
          if (workspace.entries[node.of()[side]].letters().contains(letter)) {
            take(operand(piece, side, side), rest, moves);
          }
        }
      }
      case SEQUENCE -> {
        Piece first = operand(piece, 0, 0);
        Piece second = operand(piece, 1, 1);
        take(first, push(second, rest), moves);
        takeBehind(first, second, rest, moves);
      }
      case PARALLEL ->
          take(
              fork(push(operand(piece, 0, 0), null), push(operand(piece, 1, 1), null)),
              rest,
              moves);
      case STAR -> {
        Piece before =
            new Piece(piece.entry(), piece.language(), piece.place().child(DerivationPlace.BEFORE));
        Piece after =
            new Piece(piece.entry(), piece.language(), piece.place().child(DerivationPlace.AFTER));
        takeBehind(before, operand(piece, 0, DerivationPlace.ROUND), push(after, rest), moves);
      }
    }
  }

  private void takeBehind(Piece overtaken, Piece source, @Nullable Pending rest, List<Move> moves) {
    Factor part = reorderablePart(overtaken);
    if (!part.language().isZero()) {
      int from = moves.size();
      take(source, rest, moves);
      prepend(part, moves, from);
    }
  }

  private void prepend(Factor factor, List<Move> moves, int from) {
    for (int i = from; i < moves.size(); i++) {
      moves.set(i, new Move(push(factor, moves.get(i).next()), moves.get(i).letter()));
    }
  }

  private Piece operand(Piece piece, int which, int branch) {
    int entry = workspace.syntax.get(piece.entry()).of()[which];
    Expr language = make.restrict(workspace.entries[entry], piece.language().letters());
    return new Piece(entry, language, piece.place().child(branch));
  }

  private Factor reorderablePart(Factor factor) {
    Expr part = workspace.reordering.reorderablePart(factor.language(), taken);
    if (part.equals(factor.language())) {
      return factor;
    }
    return factor instanceof Piece piece
        ? new Piece(piece.entry(), part, piece.place())
        : fork(reorderablePart(((Fork) factor).left()), reorderablePart(((Fork) factor).right()));
  }

  private @Nullable Pending reorderablePart(@Nullable Pending pending) {
    return pending == null
        ? null
        : push(reorderablePart(pending.first), reorderablePart(pending.rest));
  }

  private Fork fork(@Nullable Pending left, @Nullable Pending right) {
    return new Fork(left, right, make.parallel(language(left), language(right)));
  }

  /** A factor that adds no word is left out, and so derives the empty word. */
  private @Nullable Pending push(Factor factor, @Nullable Pending rest) {
    Expr language = factor.language();
    if (language.length() == 0) {
      return rest;
    }
    Pending at = language.nullable() ? rest : null;
    for (int i = 0; at != null && i < PrunedDerivatives.LONGEST_TIDIED; i++) {
      if (successors.absorbs(at.first.language(), language)) {
        return rest;
      }
      at = workspace.reordering.maySwap(at.first.language(), language) ? at.rest : null;
    }
    return new Pending(factor, rest);
  }

  private Expr language(@Nullable Pending pending) {
    if (pending == null) {
      return make.one();
    }
    if (pending.language == null) {
      pending.language = make.sequence(pending.first.language(), language(pending.rest));
    }
    return pending.language;
  }
}
