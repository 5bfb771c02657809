package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Asks for a renaming, and a matching of events under it that keeps dependent pairs in order. A
 * thread's events keep their order, and so do its commits; so the partner of a thread settles the
 * partners of its events. Leaving out a pair can only make a matching easier to find.
 */
final class RenamedMatchings {
  private static final int MOST_CHOICES = 200_000;

  private final ScriptAlphabet alphabet;
  private final Map<String, String> unknowns = new HashMap<>();
  private int questions;
  private long choices;

  /** A word, and for each thread its events, with the commits after the others. */
  private record Side(List<EventFields> events, Map<Integer, List<Integer>> threads) {
    List<List<String>> shape(int thread) {
      return eventsOf(thread).stream().map(event -> events.get(event).fixed()).toList();
    }

    List<Integer> eventsOf(int thread) {
      return Objects.requireNonNull(threads.get(thread));
    }
  }

  RenamedMatchings(ScriptAlphabet alphabet) {
    this.alphabet = alphabet;
  }

  /** A term that can be made true if the two are equivalent up to renaming. */
  String exist(List<String> leftWord, List<String> rightWord) {
    if (leftWord.size() != rightWord.size()) {
      return Terms.FALSE;
    }
    questions++;
    spend(leftWord.size());
    Side left = side(leftWord);
    Side right = side(rightWord);
    Map<List<List<String>>, List<Integer>> byShape = new HashMap<>();
    right
        .threads()
        .keySet()
        .forEach(
            thread ->
                byShape
                    .computeIfAbsent(right.shape(thread), unused -> new ArrayList<>())
                    .add(thread));
    List<String> conditions = new ArrayList<>();
    Map<Integer, List<String>> taken = new TreeMap<>();
    right.threads().keySet().forEach(thread -> taken.put(thread, new ArrayList<>()));
    for (int thread : left.threads().keySet()) {
      List<String> options = new ArrayList<>();
      for (int other : byShape.getOrDefault(left.shape(thread), List.of())) {
        options.add(becomes(left, thread, right, other));
        Objects.requireNonNull(taken.get(other)).add(renamed(NameSort.THREAD, thread, other));
      }
      conditions.add(or(options));
    }
    // With equally many events on both sides, every thread of the right is some thread's partner.
    taken.values().forEach(options -> conditions.add(or(options)));
    conditions.addAll(orderKept(left.events()));
    return and(conditions);
  }

  private Side side(List<String> word) {
    List<EventFields> events = alphabet.events(word).stream().map(EventFields::new).toList();
    Map<Integer, List<Integer>> threads = new TreeMap<>();
    IntStream.range(0, events.size())
        .boxed()
        .sorted(Comparator.comparing(event -> events.get(event).op() == Op.COMMIT))
        .forEach(
            event ->
                threads
                    .computeIfAbsent(events.get(event).thread(), unused -> new ArrayList<>())
                    .add(event));
    return new Side(events, threads);
  }

  private String becomes(Side left, int thread, Side right, int other) {
    List<Integer> here = left.eventsOf(thread);
    List<Integer> there = right.eventsOf(other);
    spend(here.size());
    Set<String> facts = new LinkedHashSet<>(List.of(renamed(NameSort.THREAD, thread, other)));
    for (int i = 0; i < here.size(); i++) {
      EventFields event = left.events().get(here.get(i));
      facts.add(
          renamed(
              event.op().operandSort(),
              event.operand(),
              right.events().get(there.get(i)).operand()));
      facts.add(equal(position(here.get(i)), there.get(i)));
    }
    return and(facts);
  }

  /** The renaming has an inverse, which makes it one to one. */
  private String renamed(NameSort sort, int name, int image) {
    String word = JsonNames.of(sort);
    return and(
        equal(unknown("new-" + word + name), image), equal(unknown("old-" + word + image), name));
  }

  /** Each event is compared with the last of each role on its operand, and in threads it names. */
  private List<String> orderKept(List<EventFields> events) {
    Map<Integer, Map<List<String>, Integer>> onOperand = new HashMap<>();
    Map<Integer, Map<Op, Integer>> inThread = new HashMap<>();
    List<String> conditions = new ArrayList<>();
    for (int later = 0; later < events.size(); later++) {
      EventFields event = events.get(later);
      Set<Integer> earlier = new TreeSet<>();
      for (int name : List.of(event.thread(), event.operand())) {
        earlier.addAll(onOperand.getOrDefault(name, Map.of()).values());
        earlier.addAll(inThread.getOrDefault(name, Map.of()).values());
      }
      for (int before : earlier) {
        List<String> other = events.get(before).terms();
        if (!alphabet.lane(other).equals(alphabet.lane(event.terms()))) {
          spend(1);
          conditions.add(
              or(
                  alphabet.independent(alphabet.start(), other, event.terms()),
                  Terms.less(position(before), position(later))));
        }
      }
      if (event.op().operandSort() != NameSort.LABEL) {
        onOperand
            .computeIfAbsent(event.operand(), unused -> new HashMap<>())
            .put(event.role(), later);
      }
      inThread
          .computeIfAbsent(event.thread(), unused -> new EnumMap<>(Op.class))
          .put(event.op(), later);
    }
    return conditions;
  }

  private String position(int event) {
    return unknown("position" + event);
  }

  private String unknown(String name) {
    return unknowns.computeIfAbsent(
        "pair" + questions + "-" + name, fresh -> alphabet.script().declare(fresh, Script.INT));
  }

  private void spend(int more) {
    choices += more;
    if (choices > MOST_CHOICES) {
      throw ScriptAlphabet.tooMany(
          MOST_CHOICES, "possible partners and pairs of events, to rule out a renaming");
    }
  }
}
