package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Terms;

/** When a matching fails to show two words equivalent. The moves only suggest the matching. */
final class RewriteFaults {
  private static final int MOST_SWAPS = 20_000;

  private RewriteFaults() {}

  /** Where the moves put each event: a permutation, or the moves are malformed. */
  static int[] positions(Moves moves, int size) {
    Unstatable.unless(moves.events().length == moves.to().length, "a move is incomplete");
    int[] position = new int[size];
    BitSet placed = new BitSet();
    int waiting = 0;
    int m = 0;
    for (int p = 0; p < size; p++) {
      waiting = placed.nextClearBit(waiting);
      int event = waiting;
      if (m < moves.to().length && moves.to()[m] == p) {
        event = moves.events()[m++];
        Unstatable.unless(
            event > waiting && event < size && !placed.get(event), "a move takes no waiting event");
      }
      placed.set(event);
      position[event] = p;
    }
    Unstatable.unless(m == moves.to().length, "a move fills no open position");
    return position;
  }

  /** The word that has each event at its position. */
  static <T> List<T> arranged(List<T> word, int[] position) {
    List<T> result = new ArrayList<>(word);
    IntStream.range(0, position.length).forEach(i -> result.set(position[i], word.get(i)));
    return result;
  }

  /** The two words differ in length or in a letter. */
  static String unequal(ScriptAlphabet alphabet, List<List<String>> one, List<List<String>> other) {
    if (one.size() != other.size()) {
      return Terms.TRUE;
    }
    return not(
        and(
            IntStream.range(0, one.size())
                .mapToObj(i -> alphabet.sameLetter(one.get(i), other.get(i)))
                .distinct()
                .toList()));
  }

  /** Some dependent pair changes order. {@code name} keeps this word's symbols apart. */
  static String illegal(
      ScriptAlphabet alphabet, String name, List<List<String>> word, int[] position) {
    return alphabet.isFixed()
        ? or(eachPair(alphabet, word, position), alphabet.dependenceAcrossGroups(name))
        : eachSwap(alphabet, word, position);
  }

  /** Of equal events, the one that ends latest changes order with all that the others do. */
  private static String eachPair(ScriptAlphabet alphabet, List<List<String>> word, int[] position) {
    Map<String, NavigableMap<Integer, List<String>>> earlierByGroup = new HashMap<>();
    Map<List<String>, Integer> latest = new HashMap<>();
    Set<List<List<String>>> pairs = new HashSet<>();
    List<String> failures = new ArrayList<>();
    for (int i = 0; i < word.size(); i++) {
      List<String> event = word.get(i);
      int before = latest.getOrDefault(event, -1);
      int now = latest.merge(event, position[i], Math::max);
      for (String group : alphabet.groups(event)) {
        NavigableMap<Integer, List<String>> earlier =
            earlierByGroup.computeIfAbsent(group, unused -> new TreeMap<>());
        for (List<String> passed : earlier.tailMap(position[i]).values()) {
          if (pairs.add(List.of(passed, event))) {
            failures.add(not(alphabet.independent(alphabet.start(), passed, event)));
          }
        }
        earlier.remove(before);
        earlier.put(now, event);
      }
    }
    return or(failures);
  }

  /**
   * Each event in turn slides to the front of those that wait, and the solver finds the contexts.
   */
  private static String eachSwap(ScriptAlphabet alphabet, List<List<String>> word, int[] position) {
    List<Integer> waiting = new ArrayList<>(IntStream.range(0, word.size()).boxed().toList());
    Set<String> failures = new LinkedHashSet<>();
    String placed = alphabet.start();
    int swaps = 0;
    for (int event : arranged(List.copyOf(waiting), position)) {
      int passed = waiting.indexOf(event);
      swaps += passed;
      if (swaps > MOST_SWAPS) {
        throw ScriptAlphabet.tooMany(
            MOST_SWAPS, "adjacent swaps under a context-dependent relation");
      }
      String context = placed;
      for (int other : waiting.subList(0, passed)) {
        failures.add(not(alphabet.independent(context, word.get(other), word.get(event))));
        context = alphabet.next(context, word.get(other));
      }
      waiting.remove(passed);
      placed = alphabet.next(placed, word.get(event));
    }
    return or(failures);
  }
}
