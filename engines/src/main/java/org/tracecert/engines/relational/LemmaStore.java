package org.tracecert.engines.relational;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tracecert.certificates.relational.CaseFact;
import org.tracecert.certificates.relational.CaseNode.Refutation;
import org.tracecert.certificates.relational.RelationalWitness.Lemma;

/** The sets of facts that the search has refuted, indexed by each of their facts. */
final class LemmaStore {
  static final int NONE = -1;

  private final SearchState state;
  private final List<Lemma> lemmas = new ArrayList<>();
  private final List<int[]> codes = new ArrayList<>();
  private final Map<Integer, IntArrayList> mentioning = new HashMap<>();
  private final BitSet mentioned = new BitSet();

  LemmaStore(SearchState state) {
    this.state = state;
  }

  List<Lemma> lemmas() {
    return lemmas;
  }

  int add(int[] facts, Refutation refutation) {
    List<CaseFact> decoded = new ArrayList<>();
    for (int fact : facts) {
      decoded.add(state.codes.fact(fact));
      mentioned.set(fact);
      mentioning.computeIfAbsent(fact, unused -> new IntArrayList()).add(lemmas.size());
    }
    lemmas.add(new Lemma(decoded, refutation));
    codes.add(facts);
    return lemmas.size() - 1;
  }

  /** Whether the state has all facts of the lemma, apart perhaps from the given one. */
  boolean applies(int lemma, int apartFrom) {
    for (int fact : codes.get(lemma)) {
      if (fact != apartFrom && !state.has(fact)) {
        return false;
      }
    }
    return true;
  }

  /** A lemma that mentions this fact and refutes the state once it has it, or {@link #NONE}. */
  int refuting(int fact) {
    if (!mentioned.get(fact)) {
      return NONE;
    }
    IntArrayList list = Objects.requireNonNull(mentioning.get(fact));
    int[] candidates = list.elements();
    for (int i = 0; i < list.size(); i++) {
      int lemma = candidates[i];
      if (applies(lemma, fact)) {
        candidates[i] = candidates[i / 2];
        candidates[i / 2] = lemma;
        return lemma;
      }
    }
    return NONE;
  }

  /** A lemma that refutes the state by a fact from this mark on, or {@link #NONE}. */
  int refutingSince(int mark) {
    for (int i = mark; !lemmas.isEmpty() && i < state.mark(); i++) {
      int lemma = state.entry(i) < 0 ? NONE : refuting(state.entry(i));
      if (lemma != NONE) {
        return lemma;
      }
    }
    return NONE;
  }
}
