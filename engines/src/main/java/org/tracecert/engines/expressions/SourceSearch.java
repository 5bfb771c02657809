package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;
import org.tracecert.kernel.expressions.Antimirov;
import org.tracecert.kernel.expressions.Expr;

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

  private final RegexWorkspace plain;
  private final int[] word;
  private final Budget budget;
  private final Antimirov inOrder;
  private final Antimirov outOfOrder;
  private final RemainingWord remaining;

  /** The states of the ordinary deterministic automaton, as far as it has been visited. */
  private final Numbering<List<Expr>> states;

  private final List<BitSet> firstLetters = new ArrayList<>();
  private final Long2IntMap transitions = new Long2IntOpenHashMap();
  private final LongSet deadEnds = new LongOpenHashSet();

  /** Until the word leaves the expression's order, it is only followed. */
  private boolean reordered;

  private SourceSearch(RegexWorkspace workspace, int[] word, Budget budget) {
    this.plain = workspace.withoutSwaps();
    this.word = word;
    this.budget = budget;
    this.inOrder = new Antimirov(plain.reordering);
    this.outOfOrder = new Antimirov(workspace.reordering);
    this.remaining = new RemainingWord(word, workspace.relation);
    this.states = new Numbering<>(budget::visit);
  }

  /** A derivation of the word, if the search finds one. */
  static Optional<Derivation> derivation(RegexWorkspace workspace, int[] word, Budget budget) {
    if (!Arrays.stream(word).allMatch(workspace.expression().letters()::contains)) {
      return Optional.empty();
    }
    SourceSearch search = new SourceSearch(workspace, word, budget);
    return search.sourceOrder().map(search::derivationInOrder);
  }

  /** The word's positions, in an order that spells an ordinary word of the expression. */
  private Optional<int[]> sourceOrder() {
    int allowance = FREE_RETREATS + RETREATS_PER_ENTRY * plain.syntax.size();
    int[] order = new int[word.length];
    int[] path = new int[word.length + 1];
    path[0] = states.of(List.of(plain.expression()));
    int depth = 0;
    int deepest = 0;
    int retreats = 0;
    int tried = NONE;
    while (depth < word.length || states.get(path[depth]).stream().noneMatch(Expr::nullable)) {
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
        path[depth + 1] = after(path[depth], word[position]);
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
        remaining.firstSource(firstLetters(state), at -> at > tried && staysSmall(state, word[at]));
    if (position == NONE) {
      return NONE;
    }
    reordered |= !remaining.startsAt(position);
    return reordered && tried == NONE && isHopeless(state) ? NONE : position;
  }

  /** Only {@code ||} makes sets that are larger than the expression. */
  private boolean staysSmall(int state, int letter) {
    return states.get(after(state, letter)).size() <= plain.syntax.size();
  }

  private BitSet firstLetters(int state) {
    while (firstLetters.size() <= state) {
      BitSet letters = new BitSet();
      states.get(firstLetters.size()).forEach(e -> addFirstLetters(e, letters));
      firstLetters.add(letters);
    }
    return firstLetters.get(state);
  }

  private void addFirstLetters(Expr e, BitSet letters) {
    budget.tick();
    switch (e.op()) {
      case ZERO, ONE -> {}
      case LETTER -> letters.set(e.letter());
      case STAR -> addFirstLetters(e.left(), letters);
      case SUM, PARALLEL, SEQUENCE -> {
        addFirstLetters(e.left(), letters);
        if (e.op() != Expr.Op.SEQUENCE || e.left().nullable()) {
          addFirstLetters(e.right(), letters);
        }
      }
    }
  }

  /**
   * A round that was closed too early leaves a letter that nothing can take. Seeing this at once
   * spares trying all orders of the other threads' rounds.
   */
  private boolean isHopeless(int state) {
    return deadEnds.contains(fingerprint(state))
        || remaining.anyMovableToFront(position -> !canTake(state, word[position]));
  }

  private boolean canTake(int state, int letter) {
    for (Expr e : states.get(state)) {
      if (!outOfOrder.parts(e, letter).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private int after(int state, int letter) {
    long key = (long) state << 32 | letter;
    int next = transitions.getOrDefault(key, NONE);
    if (next == NONE) {
      next =
          states.of(
              states.get(state).stream()
                  .flatMap(e -> inOrder.parts(e, letter).stream())
                  .distinct()
                  .sorted(Comparator.comparingInt(Expr::id))
                  .toList());
      transitions.put(key, next);
    }
    return next;
  }

  private long fingerprint(int state) {
    return remaining.fingerprint() ^ HashCommon.murmurHash3(-1L - state);
  }

  private Derivation derivationInOrder(int[] order) {
    int[] source = Arrays.stream(order).map(position -> word[position]).toArray();
    PrunedDerivatives successors = new PrunedDerivatives(plain.reordering);
    WordAcceptance acceptance = new WordAcceptance(plain, successors, source, budget);
    Derivation tree =
        new DerivationFinder(plain, successors, acceptance)
            .derivation(source, Long.MAX_VALUE, budget)
            .orElseThrow();
    int[] positions = Arrays.stream(tree.positions()).map(place -> order[place]).toArray();
    return new Derivation(tree.choices(), tree.source(), positions);
  }
}
