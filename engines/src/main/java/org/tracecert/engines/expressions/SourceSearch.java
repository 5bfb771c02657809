package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.Optional;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.engines.Budget;

/**
 * Proves membership by putting the word back into the order of the expression. It follows the
 * ordinary automaton, and takes each letter from wherever in the word the relation allows. So one
 * round of a star is finished before the next begins, and the k! orders of k open rounds, which the
 * reordering derivatives tell apart, never arise.
 *
 * <p>A failure proves nothing: the search gives up after many retreats, knows its dead ends by a
 * hash, and misses the words that {@code ||} adds to the closure of the ordinary language.
 */
final class SourceSearch {
  private static final int NONE = RemainingWord.NONE;
  private static final int FREE_RETREATS = 1000;

  /** Before one round fits, each of the others may be tried almost to its end. */
  private static final int RETREATS_PER_ENTRY = 4;

  private final int entries;
  private final int[] word;
  private final Budget budget;
  private final OrdinaryAutomaton automaton;
  private final RemainingWord remaining;
  private final LongSet deadEnds = new LongOpenHashSet();

  /** Until the word leaves the expression's order, it is only followed. */
  private boolean reordered;

  private SourceSearch(RegexWorkspace workspace, int[] word, Budget budget) {
    this.entries = workspace.syntax.size();
    this.word = word;
    this.budget = budget;
    this.automaton = new OrdinaryAutomaton(workspace, budget);
    this.remaining = new RemainingWord(word, workspace.relation);
  }

  /** A derivation of the word, if the search finds one. */
  static Optional<Derivation> derivation(RegexWorkspace workspace, int[] word, Budget budget) {
    if (!Arrays.stream(word).allMatch(workspace.expression().letters()::contains)) {
      return Optional.empty();
    }
    SourceSearch search = new SourceSearch(workspace, word, budget);
    return search.sourceOrder().map(order -> search.automaton.derivation(word, order));
  }

  /** The word's positions, in an order that spells an ordinary word of the expression. */
  private Optional<int[]> sourceOrder() {
    int allowance = FREE_RETREATS + RETREATS_PER_ENTRY * entries;
    int[] order = new int[word.length];
    int[] path = new int[word.length + 1];
    path[0] = OrdinaryAutomaton.START;
    int depth = 0;
    int deepest = 0;
    int retreats = 0;
    int tried = NONE;
    while (depth < word.length || !automaton.accepts(path[depth])) {
      budget.tick();
      int position = nextChoice(path[depth], tried);
      if (position == NONE) {
        if (depth == 0 || ++retreats > allowance) {
          return Optional.empty();
        }
        reordered = true;
        deadEnds.add(fingerprint(path[depth]));
        tried = order[--depth];
        remaining.putBack(tried);
      } else {
        remaining.take(position);
        order[depth] = position;
        path[depth + 1] = automaton.after(path[depth], word[position]);
        tried = NONE;
        if (++depth > deepest) {
          deepest = depth;
          retreats = 0;
        }
      }
    }
    return Optional.of(order);
  }

  /** The first position beyond {@code tried} whose letter can come next. */
  private int nextChoice(int state, int tried) {
    int position =
        remaining.firstSource(
            automaton.firstLetters(state),
            at -> at > tried && automaton.isSmall(automaton.after(state, word[at])));
    if (position == NONE) {
      return NONE;
    }
    reordered |= !remaining.startsAt(position);
    return reordered && tried == NONE && isHopeless(state) ? NONE : position;
  }

  /**
   * A round that was closed too early leaves a letter that nothing can take. Seeing this at once
   * spares trying all orders of the other threads' rounds.
   */
  private boolean isHopeless(int state) {
    return deadEnds.contains(fingerprint(state))
        || remaining.anyMovableToFront(position -> !automaton.canTakeEarly(state, word[position]));
  }

  private long fingerprint(int state) {
    return remaining.fingerprint() ^ HashCommon.murmurHash3(-1L - state);
  }
}
