package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;
import static org.tracecert.certificates.robustness.ClosedSet.LOADED;
import static org.tracecert.certificates.robustness.ClosedSet.NONE;
import static org.tracecert.certificates.robustness.ClosedSet.PENDING;
import static org.tracecert.certificates.robustness.ClosedSet.STORED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.ClosedSet.Local;
import org.tracecert.certificates.robustness.ClosedSet.NormalForm;
import org.tracecert.certificates.robustness.ClosedSet.Shared;
import org.tracecert.certificates.robustness.ClosedSet.Table;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.Program;
import org.tracecert.certificates.robustness.Program.Code;
import org.tracecert.certificates.robustness.RobustnessProblem;

/** Verifies that a set of states holds the start, is closed under moves, and closes no cycle. */
final class Closure {
  /** A thread's moves, and its local states by index and by content. */
  private record Part(Moves moves, List<Local> locals, Map<Key, Integer> index) {}

  private final ClosedSet set;
  private final Map<Integer, Integer> addresses = new HashMap<>();
  private final List<Part> parts = new ArrayList<>();
  private final Map<Key, Integer> sharedIndex;

  /** For each shared state, the rows that have it, in order. */
  private final List<List<int[]>> rows = new ArrayList<>();

  private Closure(RobustnessProblem problem, Set<Place> fences, ClosedSet set) {
    this.set = set;
    List<Code> threads = problem.program().threads();
    for (int address : set.addresses()) {
      require(
          addresses.put(address, addresses.size()) == null,
          "distinct",
          "two addresses are the same");
    }
    require(set.threads().size() == threads.size(), "shape", "each thread needs its table");
    for (int t = 0; t < threads.size(); t++) {
      int thread = t;
      Code code = threads.get(t);
      Table table = set.threads().get(t);
      Control control =
          new Control(
              code,
              table.facts(),
              state -> fences.contains(new Place(thread, state)),
              problem.model(),
              set.form());
      table.locals().forEach(local -> checkLocal(local, code));
      Moves moves = new Moves(t, control, problem.model(), set.form(), addresses);
      parts.add(new Part(moves, table.locals(), index(table.locals(), Key::of)));
    }
    set.shared().forEach(this::checkShared);
    sharedIndex = index(set.shared(), Key::of);
    set.shared().forEach(unused -> rows.add(new ArrayList<>()));
    Arrays.stream(set.rows()).forEach(this::addRow);
    rows.forEach(group -> group.sort(Arrays::compare));
  }

  /** Checks the set for a well-formed program with these fences, and says what was verified. */
  static String check(RobustnessProblem problem, Set<Place> fences, ClosedSet set) {
    Closure closure = new Closure(problem, fences, set);
    require(
        closure.covers(closure.start(problem.program())),
        "start",
        "the set lacks the initial state");
    for (List<int[]> group : closure.rows) {
      stopIfInterrupted();
      for (int thread = 0; thread < closure.parts.size(); thread++) {
        closure.checkMoves(group, thread);
      }
    }
    if (set.rows().length == 0) {
      return "no store can be followed, before the next fence, by an access that may overtake it";
    }
    return "a set of %s states is closed under the normal-form computations in which %s, and has no happens-before cycle"
        .formatted(
            set.rows().length,
            switch (set.form()) {
              case ONE_THREAD -> "one thread delays stores";
              case ALL_THREADS -> "any thread may delay stores";
              case LOCKS_AS_FENCES -> "one thread delays stores and locks are only fences";
            });
  }

  private static <T> Map<Key, Integer> index(List<T> table, Function<T, Key> key) {
    Map<Key, Integer> index = new HashMap<>();
    for (T entry : table) {
      require(
          index.put(key.apply(entry), index.size()) == null,
          "distinct",
          "two entries of a table are the same");
    }
    return index;
  }

  private void checkLocal(Local local, Code code) {
    WellFormed.index(local.state(), code.states().size(), "state");
    int[] buffer = local.buffer();
    require(
        local.registers().length == code.registers().size() && buffer.length % 2 == 0,
        "shape",
        "a local state has the wrong size");
    for (int i = 0; i < buffer.length; i += 2) {
      WellFormed.index(buffer[i], addresses.size(), "address with index");
      require(i == 0 || buffer[i - 2] < buffer[i], "order", "a buffer is not in rising order");
    }
  }

  /**
   * A cycle closes when the watched store happens before an access that memory sees ahead of it.
   * Only where any thread may delay stores is it enough to look between locked sections.
   */
  private void checkShared(Shared shared) {
    require(
        shared.memory().length == addresses.size() && shared.marks().length == addresses.size(),
        "shape",
        "a shared state has the wrong size");
    for (int mark : shared.marks()) {
      WellFormed.index(mark, (LOADED | STORED) * PENDING + PENDING, "mark");
    }
    if (shared.holder() != NONE) {
      WellFormed.index(shared.holder(), parts.size(), "thread");
    }
    if (shared.watched() != NONE) {
      WellFormed.index(shared.watched(), addresses.size(), "address with index");
      boolean closed = (shared.marks()[shared.watched()] & (LOADED | STORED)) != 0;
      boolean unfinished = set.form() == NormalForm.ALL_THREADS && shared.holder() != NONE;
      require(!closed || unfinished, "acyclic", "a listed state has closed a cycle");
    }
  }

  private void addRow(int[] row) {
    require(row.length == parts.size() + 1, "shape", "a row has the wrong size");
    for (int t = 0; t < parts.size(); t++) {
      WellFormed.index(row[t], parts.get(t).locals().size(), "local state");
    }
    WellFormed.index(row[parts.size()], set.shared().size(), "shared state");
    rows.get(row[parts.size()]).add(row);
  }

  private int[] start(Program program) {
    int[] row = new int[parts.size() + 1];
    for (int t = 0; t < parts.size(); t++) {
      Code code = program.threads().get(t);
      Local local = new Local(code.initial(), false, new int[code.registers().size()], new int[0]);
      row[t] = find(parts.get(t).index(), Key.of(local), "start");
    }
    int[] memory = new int[addresses.size()];
    for (Program.Location location : program.locations()) {
      Integer index = addresses.get(location.address());
      if (index != null) {
        memory[index] = location.initial();
      }
    }
    row[parts.size()] =
        find(sharedIndex, Key.of(new Shared(NONE, NONE, memory, new int[memory.length])), "start");
    return row;
  }

  /** Rows with the same shared and local state have the same moves, which are worked out once. */
  private void checkMoves(List<int[]> group, int thread) {
    Map<Integer, List<int[]>> byLocal = new HashMap<>();
    group.forEach(row -> byLocal.computeIfAbsent(row[thread], local -> new ArrayList<>()).add(row));
    Part part = parts.get(thread);
    for (List<int[]> alike : byLocal.values()) {
      int[] first = alike.get(0);
      View view = new View(part.locals().get(first[thread]), set.shared().get(first[parts.size()]));
      part.moves().forEach(view, next -> checkMove(alike, thread, next));
    }
  }

  private void checkMove(List<int[]> alike, int thread, View end) {
    int local = find(parts.get(thread).index(), Key.of(end.local()), "closed");
    int shared = find(sharedIndex, Key.of(end.shared()), "closed");
    for (int[] row : alike) {
      int[] next = row.clone();
      next[thread] = local;
      next[parts.size()] = shared;
      if (!covers(next)) {
        throw reject(
            "closed",
            "thread %s moves from row %s to %s, which is not listed",
            thread,
            Arrays.toString(row),
            Arrays.toString(next));
      }
    }
  }

  /** A state need not be listed if no store is watched and none ever can be. */
  private boolean covers(int[] row) {
    if (Collections.binarySearch(rows.get(row[parts.size()]), row, Arrays::compare) >= 0) {
      return true;
    }
    for (int t = 0; t < parts.size(); t++) {
      Part part = parts.get(t);
      if (part.moves().control().facts(part.locals().get(row[t]).state()).armed()) {
        return false;
      }
    }
    return set.shared().get(row[parts.size()]).watched() == NONE;
  }

  private static int find(Map<Key, Integer> table, Key entry, String rule) {
    Integer index = table.get(entry);
    if (index == null) {
      throw reject(rule, "a table lacks a part of a reachable state");
    }
    return index;
  }
}
