package org.tracecert.engines.expressions;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.engines.Budget;
import org.tracecert.engines.expressions.Acceptance.Status;
import org.tracecert.kernel.expressions.Expr;
import org.tracecert.kernel.expressions.Expressions;

/**
 * Finds the derivation tree of a member. Simplified derivatives have lost their place in the
 * expression, so the word is followed again on derivatives that keep it, and the search is asked
 * wherever there is a choice.
 */
final class Replay {
  /** A factor of a derivative. */
  private sealed interface Factor {
    Expr language();
  }

  /** An entry of the syntax, restricted to the letters of {@code language}. */
  private record Piece(int entry, Expr language, Place place) implements Factor {}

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

  private record Move(@Nullable Pending next, Place letter) {}

  private final Workspace workspace;
  private final Expressions make;
  private final Successors successors;
  private final Acceptance acceptance;
  private int letter;

  Replay(Workspace workspace, Successors successors, Acceptance acceptance) {
    this.workspace = workspace;
    this.make = workspace.make;
    this.successors = successors;
    this.acceptance = acceptance;
  }

  Derivation derivation(int[] word, Budget budget) {
    Place root = new Place(null, 0);
    Pending pending =
        push(new Piece(workspace.syntax.size() - 1, workspace.expression(), root), null);
    for (int position = 0; position < word.length; position++) {
      budget.tick();
      letter = word[position];
      Move move = choose(moves(pending), position + 1);
      move.letter().take(position);
      pending = move.next();
    }
    return root.derivation(workspace);
  }

  private Move choose(List<Move> moves, int position) {
    if (moves.size() == 1) {
      return moves.get(0);
    }
    for (Move move : moves) {
      if (acceptance.status(state(move), position) == Status.ACCEPTS) {
        return move;
      }
    }
    return moves.stream()
        .filter(move -> acceptance.search(state(move), position, Long.MAX_VALUE) == Status.ACCEPTS)
        .findFirst()
        .orElseThrow();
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
    switch (workspace.syntax.get(piece.entry()).op()) {
      case ZERO, ONE -> {}
      case LETTER -> moves.add(new Move(rest, piece.place()));
      case SUM -> {
        take(operand(piece, 0, 0), rest, moves);
        take(operand(piece, 1, 1), rest, moves);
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
            new Piece(piece.entry(), piece.language(), piece.place().child(Place.BEFORE));
        Piece after = new Piece(piece.entry(), piece.language(), piece.place().child(Place.AFTER));
        takeBehind(before, operand(piece, 0, Place.ROUND), push(after, rest), moves);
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
    Expr part = workspace.reordering.reorderablePart(factor.language(), letter);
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
    for (int i = 0; at != null && i < Successors.LONGEST_TIDIED; i++) {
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
