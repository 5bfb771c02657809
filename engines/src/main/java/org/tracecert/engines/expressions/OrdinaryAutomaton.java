package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;
import org.tracecert.kernel.expressions.Antimirov;
import org.tracecert.kernel.expressions.Expr;

/** The deterministic automaton of an expression without reordering, built as it is visited. */
final class OrdinaryAutomaton {
  static final int START = 0;

  private final RegexWorkspace plain;
  private final Budget budget;
  private final Antimirov inOrder;
  private final Antimirov outOfOrder;
  private final Numbering<List<Expr>> states;
  private final List<BitSet> firstLetters = new ArrayList<>();
  private final List<int[]> lostLetters = new ArrayList<>();
  private final Long2ObjectMap<Boolean> early = new Long2ObjectOpenHashMap<>();
  private final Long2IntMap transitions = new Long2IntOpenHashMap();

  OrdinaryAutomaton(RegexWorkspace workspace, Budget budget) {
    this.plain = workspace.withoutSwaps();
    this.budget = budget;
    this.inOrder = new Antimirov(plain.reordering);
    this.outOfOrder = new Antimirov(workspace.reordering);
    this.states = new Numbering<>(budget::visit);
    states.of(List.of(plain.expression()));
  }

  int after(int state, int letter) {
    return transitions.computeIfAbsent(
        key(state, letter),
        unused ->
            states.of(
                states.get(state).stream()
                    .flatMap(e -> inOrder.parts(e, letter).stream())
                    .distinct()
                    .sorted(Comparator.comparingInt(Expr::id))
                    .toList()));
  }

  boolean accepts(int state) {
    return states.get(state).stream().anyMatch(Expr::nullable);
  }

  /** Only {@code ||} makes states with more derivatives than the expression has entries. */
  boolean isSmall(int state) {
    return states.get(state).size() <= plain.syntax.size();
  }

  /** The letters that leave the state. The caller must not change the set. */
  BitSet firstLetters(int state) {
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

  /** Whether the letter could come next if reordering were allowed. */
  boolean canTakeEarly(int state, int letter) {
    return early.computeIfAbsent(
        key(state, letter),
        unused -> states.get(state).stream().anyMatch(e -> !outOfOrder.parts(e, letter).isEmpty()));
  }

  /** The expression's letters that no word has from this state on. */
  int[] lostLetters(int state) {
    while (lostLetters.size() <= state) {
      List<Expr> rests = states.get(lostLetters.size());
      lostLetters.add(
          Arrays.stream(plain.expression().letters().toArray())
              .filter(a -> rests.stream().noneMatch(e -> e.letters().contains(a)))
              .toArray());
    }
    return lostLetters.get(state);
  }

  private static long key(int state, int letter) {
    return (long) state << Integer.SIZE | letter;
  }

  /** The derivation of a word whose positions, in this order, spell one that is accepted. */
  Derivation derivation(int[] word, int[] order) {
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
