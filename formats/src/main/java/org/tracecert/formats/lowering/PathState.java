package org.tracecert.formats.lowering;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where a thread stands on a set of paths that have come together. */
final class PathState {
  /** The condition of some paths: those of {@code parent} on which a test came out this way. */
  record Guard(int term, @Nullable Guard parent, int test, boolean outcome) {
    static Guard of(int term) {
      return new Guard(term, null, term, true);
    }
  }

  private final ValueTable values;
  private Guard guard;
  private final Map<String, Word> registers;

  /** The events that can lie on these paths. */
  private final BitSet events;

  /** How often each instruction has been jumped back to. */
  final Map<Integer, Integer> jumpsBack;

  /** Its provenance is what the next event depends on by control. */
  Word control;

  PathState(ValueTable values) {
    this.values = values;
    this.guard = Guard.of(ValueTable.TRUE);
    this.registers = new LinkedHashMap<>();
    this.events = new BitSet();
    this.jumpsBack = new TreeMap<>();
    this.control = Word.constant(values, 0);
  }

  PathState(PathState other) {
    this.values = other.values;
    this.guard = other.guard;
    this.registers = new LinkedHashMap<>(other.registers);
    this.events = new BitSet();
    this.events.or(other.events);
    this.jumpsBack = new TreeMap<>(other.jumpsBack);
    this.control = other.control;
  }

  int guard() {
    return guard.term();
  }

  boolean isReached() {
    return guard.term() != ValueTable.FALSE;
  }

  /** No path goes on from here. */
  void end() {
    guard = Guard.of(ValueTable.FALSE);
  }

  /** Keeps the paths on which the test comes out this way. */
  void narrow(int test, boolean outcome) {
    int term = values.both(guard.term(), outcome ? values.holds(test) : values.not(test));
    guard = term == guard.term() ? guard : new Guard(term, guard, test, outcome);
  }

  void pass(int event) {
    events.set(event);
  }

  Word get(String register) {
    Word word = registers.get(register);
    return word == null ? new Word(values, ValueTable.FALSE, Provenance.OPAQUE) : word;
  }

  void set(String register, Word word) {
    registers.put(register, word);
  }

  /** Whether the two are the outcomes of one test, so that together they need no new guard. */
  boolean isSiblingOf(PathState other) {
    return guard.parent() != null
        && other.guard.parent() != null
        && guard.parent().term() == other.guard.parent().term()
        && guard.test() == other.guard.test()
        && guard.outcome() != other.guard.outcome();
  }

  /** Whether joining would keep every constant that a loop might count with. */
  boolean agreesOnConstants(PathState other) {
    for (Map.Entry<String, Word> register : registers.entrySet()) {
      Word mine = register.getValue();
      Word theirs = other.get(register.getKey());
      if (mine.provenance.fixed() && theirs.provenance.fixed() && mine.term != theirs.term) {
        return false;
      }
    }
    return true;
  }

  /** How this state's paths will meet the other's. Both must be reached, and never together. */
  PathMeeting meeting(PathState other) {
    int tookThis = guard.term();
    if (isSiblingOf(other)) {
      tookThis = guard.outcome() ? guard.test() : values.not(guard.test());
    }
    return new PathMeeting(values, tookThis, events, other.events);
  }

  /** Takes in the other's paths. */
  void join(PathState other) {
    PathMeeting meeting = meeting(other);
    other.registers.keySet().forEach(name -> registers.putIfAbsent(name, get(name)));
    registers.replaceAll((name, word) -> word.meet(other.get(name), meeting));
    control = control.meet(other.control, meeting);
    guard =
        isSiblingOf(other)
            ? Objects.requireNonNull(guard.parent())
            : Guard.of(values.either(guard.term(), other.guard.term()));
    events.or(other.events);
  }
}
