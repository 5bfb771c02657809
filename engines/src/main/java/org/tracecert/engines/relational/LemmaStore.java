package org.tracecert.engines.relational;

import static org.tracecert.engines.relational.FlatProgram.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.CaseFact;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.RelationalWitness.Lemma;

/**
 * The sets of facts that the search has refuted. As in a SAT solver, each lemma watches two of its
 * facts that the state lacks. When the state has all but one, that last one is banned.
 */
final class LemmaStore {
  private final SearchState state;
  private final List<Lemma> lemmas = new ArrayList<>();

  /** The facts of each lemma, with the watched ones first. */
  private final List<int[]> facts = new ArrayList<>();

  /** For each fact, the lemmas that watch it. This and the next are empty until there is one. */
  private @Nullable IntArrayList[] watchers = {};

  /** For each fact, one more than the lemma that last banned it, or 0. */
  private int[] bans = {};

  LemmaStore(SearchState state) {
    this.state = state;
  }

  List<Lemma> lemmas() {
    return lemmas;
  }

  int[] facts(int lemma) {
    return facts.get(lemma);
  }

  /** Adds a lemma whose facts the state has. It watches the two that will be taken back first. */
  int add(int[] codes, List<CaseNode> proof) {
    if (lemmas.isEmpty()) {
      watchers = new IntArrayList[state.codes.count()];
      bans = new int[state.codes.count()];
    }
    List<CaseFact> decoded = new ArrayList<>();
    for (int code : codes) {
      decoded.add(state.codes.fact(code));
    }
    int[] own = codes.clone();
    int watched = 0;
    for (int mark = state.mark() - 1; mark >= 0 && watched < Math.min(2, own.length); mark--) {
      for (int i = watched; i < own.length; i++) {
        if (own[i] == state.entry(mark)) {
          own[i] = own[watched];
          own[watched++] = state.entry(mark);
          watch(state.entry(mark), lemmas.size());
        }
      }
    }
    lemmas.add(new Lemma(decoded, proof));
    facts.add(own);
    if (own.length > 0) {
      ban(own[0], lemmas.size() - 1);
    }
    return lemmas.size() - 1;
  }

  private void watch(int fact, int lemma) {
    IntArrayList list = watchers[fact];
    if (list == null) {
      list = new IntArrayList();
      watchers[fact] = list;
    }
    list.add(lemma);
  }

  /** A lemma that refutes the state as soon as it has this fact, or none. */
  int banning(int fact) {
    int lemma = fact < bans.length ? bans[fact] - 1 : NONE;
    if (lemma != NONE) {
      for (int other : facts.get(lemma)) {
        if (other != fact && !state.has(other)) {
          bans[fact] = 0;
          return NONE;
        }
      }
    }
    return lemma;
  }

  /** A ban that still holds is older, and so will last longer. */
  private void ban(int fact, int lemma) {
    if (banning(fact) == NONE) {
      bans[fact] = lemma + 1;
    }
  }

  /** Takes note of the facts from this mark of the state on, and gives a lemma that applies. */
  int propagate(int mark) {
    for (int i = mark; i < state.mark() && !lemmas.isEmpty(); i++) {
      int fact = state.entry(i);
      int lemma = fact < 0 ? NONE : banning(fact);
      lemma = fact < 0 || lemma != NONE ? lemma : propagateFact(fact);
      if (lemma != NONE) {
        return lemma;
      }
    }
    return NONE;
  }

  private int propagateFact(int fact) {
    IntArrayList list = watchers[fact];
    for (int i = list == null ? -1 : list.size() - 1; list != null && i >= 0; i--) {
      int lemma = list.getInt(i);
      int[] own = facts.get(lemma);

      int other = own[0] == fact ? own[Math.min(1, own.length - 1)] : own[0];
      int lacking = 2;
      while (lacking < own.length && state.has(own[lacking])) {
        lacking++;
      }
      if (lacking < own.length) {
        own[0] = other;
        own[1] = own[lacking];
        own[lacking] = fact;
        watch(own[1], lemma);
        list.set(i, list.topInt());
        list.popInt();
      } else if (state.has(other)) {
        return lemma;
      } else {
        ban(other, lemma);
      }
    }
    return NONE;
  }
}
