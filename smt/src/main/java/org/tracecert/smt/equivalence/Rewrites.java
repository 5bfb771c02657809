package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** When a matching fails to show two words equivalent. The moves only suggest the matching. */
final class Rewrites {
  private static final int MOST_SWAPS = 20_000;

  private Rewrites() {}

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
  static String unequal(Alphabet alphabet, List<List<String>> one, List<List<String>> other) {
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
  static String illegal(Alphabet alphabet, String name, List<List<String>> word, int[] position) {
    if (!alphabet.isFixed()) {
      return eachSwap(alphabet, word, position);
    }
    List<String> failures = new ArrayList<>(List.of(alphabet.dependenceAcrossGroups(name)));
    for (List<Integer> group : alphabet.groups(word)) {
      if (group.size() > 1) {
        String label = name + "-group" + failures.size();
        List<List<String>> events = group.stream().map(word::get).toList();
        int[] targets = group.stream().mapToInt(event -> position[event]).toArray();
        failures.add(anyPair(alphabet, label, events, targets));
      }
    }
    return or(failures);
  }

  /** The solver chooses the pair: the script only tabulates the events and where they go. */
  private static String anyPair(
      Alphabet alphabet, String name, List<List<String>> events, int[] targets) {
    Script script = alphabet.script();
    Numbers numbers = alphabet.numbers();
    Numbers index = Numbers.Bits.upTo(events.size());
    List<String> columns = new ArrayList<>();
    for (int field = 0; field < events.get(0).size(); field++) {
      int f = field;
      List<String> entries = events.stream().map(event -> event.get(f)).toList();
      columns.add(table(alphabet, name + "-field" + f, index, entries));
    }
    List<String> positions = Arrays.stream(targets).mapToObj(numbers::of).toList();
    String target = table(alphabet, name + "-target", index, positions);
    String first = script.declare(name + "-first", index.sort());
    String second = script.declare(name + "-second", index.sort());
    return and(
        index.less(first, second),
        index.less(second, index.of(events.size())),
        numbers.less(Terms.apply(target, second), Terms.apply(target, first)),
        not(alphabet.independent(alphabet.start(), row(columns, first), row(columns, second))));
  }

  private static String table(Alphabet alphabet, String name, Numbers index, List<String> entries) {
    List<Script.Parameter> row = List.of(new Script.Parameter("i", index.sort()));
    return alphabet
        .script()
        .define(name, row, alphabet.numbers().sort(), index.select("i", entries));
  }

  private static List<String> row(List<String> columns, String index) {
    return columns.stream().map(column -> Terms.apply(column, index)).toList();
  }

  /**
   * Each event in turn slides to the front of those that wait, and the solver finds the contexts.
   */
  private static String eachSwap(Alphabet alphabet, List<List<String>> word, int[] position) {
    List<Integer> waiting = new ArrayList<>(IntStream.range(0, word.size()).boxed().toList());
    Set<String> failures = new LinkedHashSet<>();
    String placed = alphabet.start();
    int swaps = 0;
    for (int event : arranged(List.copyOf(waiting), position)) {
      int passed = waiting.indexOf(event);
      swaps += passed;
      if (swaps > MOST_SWAPS) {
        throw new NoOpinion(
            "Z3 takes at most "
                + MOST_SWAPS
                + " adjacent swaps under a context-dependent relation, and this certificate has more");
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
