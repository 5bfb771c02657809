package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.or;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * A built-in relation. An event's fields are thread, op, operand and location, with names numbered
 * in increasing order.
 *
 * <p>Under {@code tso} two more fields stand in for the context: the event's position, and how far
 * the buffer lasts, which is just past the commit of the last write to its variable that its thread
 * made before it. A thread's writes keep their order with its accesses, and a variable's commits
 * keep theirs, so wherever an access meets a commit, it is buffered exactly if the commit stood
 * within that reach.
 */
final class LogAlphabet implements Alphabet {
  private static final Pattern EVENT =
      Pattern.compile("([^|]+)\\|([a-z]+)(?:\\(([^|]+)\\))?\\|([^|]+)");
  private static final Pattern TOKEN = Pattern.compile("0*([0-9]+)|.", Pattern.DOTALL);
  private static final int POSITION = 4;
  private static final int REACH = 5;

  private record Event(String thread, Op op, String operand, String location) {
    Event doing(Op other) {
      return new Event(thread, other, operand, "");
    }
  }

  private final Script script;
  private final Numbers numbers;
  private final boolean tso;
  private final Map<String, Integer> names = new HashMap<>();

  /** {@code letters} are all that the script will speak of. */
  LogAlphabet(Script script, Numbers numbers, LogRelation relation, Stream<String> letters) {
    this.script = script;
    this.numbers = numbers;
    tso = relation == LogRelation.TSO;
    letters
        .map(LogAlphabet::parse)
        .flatMap(event -> Stream.of(event.thread(), event.operand(), event.location()))
        .distinct()
        .sorted(LogAlphabet::compare)
        .forEach(name -> names.put(name, names.size()));
    EventRelations.define(script, numbers, relation);
  }

  /** A bound on the numbers that words of this many events in all can need. */
  static int greatest(int events) {
    return Math.max(Op.values().length, 3 * events);
  }

  @Override
  public Script script() {
    return script;
  }

  @Override
  public Numbers numbers() {
    return numbers;
  }

  @Override
  public int letterFields() {
    return POSITION;
  }

  @Override
  public List<List<String>> events(List<String> word) {
    List<Event> events = word.stream().map(LogAlphabet::parse).toList();
    int[] reach = reach(events);
    List<List<String>> encoded = new ArrayList<>();
    for (Event event : events) {
      int at = encoded.size();
      IntStream letter =
          IntStream.of(
              number(event.thread()),
              event.op().ordinal(),
              number(event.operand()),
              number(event.location()));
      IntStream fields = tso ? IntStream.concat(letter, IntStream.of(at, reach[at])) : letter;
      encoded.add(fields.mapToObj(numbers::of).toList());
    }
    return encoded;
  }

  private static int[] reach(List<Event> events) {
    Map<Event, Deque<Integer>> commits = new HashMap<>();
    for (int i = 0; i < events.size(); i++) {
      if (events.get(i).op() == Op.COMMIT) {
        commits.computeIfAbsent(events.get(i).doing(Op.W), unused -> new ArrayDeque<>()).add(i);
      }
    }
    Map<Event, Integer> latest = new HashMap<>();
    int[] reach = new int[events.size()];
    for (int i = 0; i < reach.length; i++) {
      Event write = events.get(i).doing(Op.W);
      reach[i] = latest.getOrDefault(write, 0);
      if (events.get(i).op() == Op.W) {
        Integer commit = commits.getOrDefault(write, new ArrayDeque<>()).poll();
        latest.put(write, commit == null ? reach.length : commit + 1);
      }
    }
    return reach;
  }

  @Override
  public boolean isFixed() {
    return true;
  }

  @Override
  public String next(String context, List<String> event) {
    return context;
  }

  /** Both events have to be of one word. */
  @Override
  public String independent(String context, List<String> a, List<String> b) {
    return Terms.not(or(conflicts(a, b), conflicts(b, a)));
  }

  private String conflicts(List<String> a, List<String> b) {
    String buffered = tso ? numbers.less(a.get(POSITION), b.get(REACH)) : Terms.FALSE;
    return EventRelations.conflicts(a, b, buffered);
  }

  @Override
  public String less(List<String> a, List<String> b) {
    return or(
        numbers.less(a.get(0), b.get(0)),
        and(equal(a.get(0), b.get(0)), numbers.less(a.get(1), b.get(1))));
  }

  /** For each name, the events that have it as their thread or their operand. */
  @Override
  public Collection<List<Integer>> groups(List<List<String>> word) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < word.size(); i++) {
      for (String name : new LinkedHashSet<>(mentioned(word.get(i)))) {
        groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(i);
      }
    }
    return groups.values();
  }

  @Override
  public String dependenceAcrossGroups(String name) {
    List<String> a = anyEvent(name + "-any-a");
    List<String> b = anyEvent(name + "-any-b");
    List<String> apart = new ArrayList<>();
    mentioned(a).forEach(x -> mentioned(b).forEach(y -> apart.add(Terms.not(equal(x, y)))));
    return and(and(apart), Terms.not(independent(start(), a, b)));
  }

  private static List<String> mentioned(List<String> event) {
    return List.of(event.get(0), event.get(2));
  }

  private List<String> anyEvent(String name) {
    return IntStream.rangeClosed(0, REACH)
        .mapToObj(field -> script.declare(name + field, numbers.sort()))
        .toList();
  }

  private int number(String name) {
    return Objects.requireNonNull(names.get(name));
  }

  private static Event parse(String line) {
    Matcher event = EVENT.matcher(line);
    Unstatable.unless(event.matches(), line + " is no event");
    Op op =
        Arrays.stream(Op.values())
            .filter(candidate -> candidate.name().equalsIgnoreCase(event.group(2)))
            .findFirst()
            .orElseThrow(() -> new Unstatable(line + " is no event"));
    return new Event(
        event.group(1), op, Objects.requireNonNullElse(event.group(3), ""), event.group(4));
  }

  /** By code point, with a run of digits as a number; names that tie, by code point alone. */
  private static int compare(String left, String right) {
    Matcher one = TOKEN.matcher(left);
    Matcher other = TOKEN.matcher(right);
    while (true) {
      boolean more = one.find();
      if (more != other.find()) {
        return more ? 1 : -1;
      }
      if (!more) {
        return Arrays.compare(left.codePoints().toArray(), right.codePoints().toArray());
      }
      int order =
          one.group(1) != null && other.group(1) != null
              ? new BigInteger(one.group(1)).compareTo(new BigInteger(other.group(1)))
              : Integer.compare(one.group().codePointAt(0), other.group().codePointAt(0));
      if (order != 0) {
        return order;
      }
    }
  }
}
