package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.or;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
 * A built-in relation. An event's fields are thread, op, operand, location and value, with names
 * numbered in increasing order.
 *
 * <p>Under {@code tso} two more fields stand in for the context: the event's position, and how far
 * the buffer lasts, which is just past the commit of the last write to its variable that its thread
 * made before it. A thread's writes keep their order with its accesses, and a variable's commits
 * keep theirs, so wherever an access meets a commit, it is buffered exactly if the commit stood
 * within that reach.
 */
final class LogAlphabet implements ScriptAlphabet {
  private static final Pattern EVENT =
      Pattern.compile("([^|]+)\\|([a-z]+)(?:\\(([^|]+)\\))?\\|([^|]+)(?:\\|([^|]+))?");
  private static final Pattern TOKEN = Pattern.compile("0*([0-9]+)|.", Pattern.DOTALL);
  private static final int MOST_TESTS = 100_000;
  private static final int POSITION = 5;
  static final int REACH = 6;

  private record Event(String thread, Op op, String operand, String location, String value) {
    Event doing(Op other) {
      return new Event(thread, other, operand, "", "");
    }
  }

  private final Script script;
  private final boolean tso;
  private final Map<String, Integer> names = new HashMap<>();
  private final Set<String> tests = new HashSet<>();

  /** {@code letters} are all that the script will speak of. */
  LogAlphabet(Script script, LogRelation relation, Stream<String> letters) {
    this.script = script;
    tso = relation == LogRelation.TSO;
    letters
        .map(LogAlphabet::parse)
        .flatMap(
            event -> Stream.of(event.thread(), event.operand(), event.location(), event.value()))
        .distinct()
        .sorted(LogAlphabet::compare)
        .forEach(name -> names.put(name, names.size()));
    EventRelations.define(script, relation);
  }

  @Override
  public Script script() {
    return script;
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
              number(event.location()),
              number(event.value()));
      IntStream fields = tso ? IntStream.concat(letter, IntStream.of(at, reach[at])) : letter;
      encoded.add(fields.mapToObj(Terms::number).toList());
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
      if (EventRelations.WRITES.contains(events.get(i).op())) {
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
    String test = Terms.not(or(conflicts(a, b), conflicts(b, a)));
    tests.add(test);
    if (tests.size() > MOST_TESTS) {
      throw ScriptAlphabet.tooMany(MOST_TESTS, "different pairs of events");
    }
    return test;
  }

  private String conflicts(List<String> a, List<String> b) {
    String buffered = tso ? Terms.less(a.get(POSITION), b.get(REACH)) : Terms.FALSE;
    return EventRelations.conflicts(a, b, buffered);
  }

  @Override
  public String less(List<String> a, List<String> b) {
    return or(
        Terms.less(a.get(0), b.get(0)),
        and(equal(a.get(0), b.get(0)), Terms.less(a.get(1), b.get(1))));
  }

  /** The names that an event mentions. */
  @Override
  public List<String> groups(List<String> event) {
    return Stream.of(event.get(0), event.get(2)).distinct().toList();
  }

  @Override
  public List<String> lane(List<String> event) {
    return List.of(
        event.get(0), Terms.bool(event.get(1).equals(Terms.number(Op.COMMIT.ordinal()))));
  }

  @Override
  public String dependenceAcrossGroups(String name) {
    List<String> a = anyEvent(name + "-any-a");
    List<String> b = anyEvent(name + "-any-b");
    List<String> apart = new ArrayList<>();
    groups(a).forEach(x -> groups(b).forEach(y -> apart.add(Terms.not(equal(x, y)))));
    return and(and(apart), Terms.not(independent(start(), a, b)));
  }

  private List<String> anyEvent(String name) {
    return IntStream.rangeClosed(0, REACH)
        .mapToObj(field -> script.declare(name + field, Script.INT))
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
        event.group(1),
        op,
        Objects.requireNonNullElse(event.group(3), ""),
        event.group(4),
        Objects.requireNonNullElse(event.group(5), ""));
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
