package org.tracecert.engines.multiheaded;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tracecert.engines.Budget;
import org.tracecert.engines.multiheaded.MultiHeadedAutomaton.Move;
import org.tracecert.engines.multiheaded.MultiHeadedAutomaton.Output;

/** The language of a multi-headed automaton, explored breadth first until a word is found. */
public final class Language<S, L> {
  private static final int NO_PARENT = -1;

  private final MultiHeadedAutomaton<S, L> automaton;
  private final Budget budget;
  private final Set<S> seen = new ObjectOpenHashSet<>();
  private final List<S> states = new ArrayList<>();
  private final IntList parents = new IntArrayList();
  private final boolean empty;

  /** Decides emptiness, within the budget. */
  public Language(MultiHeadedAutomaton<S, L> automaton, Budget budget) {
    this.automaton = automaton;
    this.budget = budget;
    this.empty = !reachesAcceptance();
  }

  /** Whether the automaton has this word. */
  public static <S, L> boolean contains(
      MultiHeadedAutomaton<S, L> automaton, List<L> word, Budget budget) {
    return !new Language<>(new Intersection<>(automaton, FiniteAutomaton.of(word)), budget).empty;
  }

  /** The states that were met. If there is no word, they are all that can be reached. */
  public List<S> states() {
    return Collections.unmodifiableList(states);
  }

  /** The word of an accepting run with the fewest moves, if there is any. */
  public Optional<List<L>> word() {
    return parts().map(parts -> parts.stream().flatMap(List::stream).toList());
  }

  /** That word, cut into what each head wrote. */
  public Optional<List<List<L>>> parts() {
    if (empty) {
      return Optional.empty();
    }
    Deque<Move<S, L>> run = new ArrayDeque<>();
    for (int at = states.size() - 1; parents.getInt(at) != NO_PARENT; at = parents.getInt(at)) {
      S target = states.get(at);
      run.addFirst(
          automaton.moves(states.get(parents.getInt(at))).stream()
              .filter(move -> move.target().equals(target))
              .findFirst()
              .orElseThrow());
    }
    List<List<L>> parts =
        Stream.<List<L>>generate(ArrayList::new).limit(automaton.heads()).toList();
    for (Move<S, L> move : run) {
      for (Output<L> output : move.outputs()) {
        parts.get(output.head()).add(output.letter());
      }
    }
    return Optional.of(parts);
  }

  private boolean reachesAcceptance() {
    for (S state : automaton.initial()) {
      if (meet(state, NO_PARENT)) {
        return true;
      }
    }
    for (int next = 0; next < states.size(); next++) {
      for (S target : automaton.targets(states.get(next))) {
        if (meet(target, next)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Notes a state, and says whether it is new and accepting. */
  private boolean meet(S state, int parent) {
    if (!seen.add(state)) {
      return false;
    }
    budget.visit();
    states.add(state);
    parents.add(parent);
    return automaton.accepts(state);
  }
}
