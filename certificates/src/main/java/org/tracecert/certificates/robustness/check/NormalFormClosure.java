package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.robustness.ClosedSet.LOADED;
import static org.tracecert.certificates.robustness.ClosedSet.NONE;
import static org.tracecert.certificates.robustness.ClosedSet.PENDING;
import static org.tracecert.certificates.robustness.ClosedSet.STORED;
import static org.tracecert.certificates.robustness.check.WellFormedProgram.distinct;
import static org.tracecert.certificates.robustness.check.WellFormedProgram.inRange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.tracecert.certificates.check.ClosedSetProof;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.ClosedSet.Local;
import org.tracecert.certificates.robustness.ClosedSet.NormalForm;
import org.tracecert.certificates.robustness.ClosedSet.Shared;
import org.tracecert.certificates.robustness.ClosedSet.Table;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;

/** Verifies that a set of states holds the start, is closed under moves, and closes no cycle. */
final class NormalFormClosure {
  /** A thread's moves, and its local states by index and by content. */
  private record Part(NormalFormMoves moves, List<Local> locals, Map<TableKey, Integer> index) {}

  /** A move between two rows. The start counts as a move to itself. */
  private record Move(int[] from, int[] to) {}

  private final ClosedSet set;
  private final Map<Integer, Integer> addresses;
  private final List<Part> parts = new ArrayList<>();
  private final Map<TableKey, Integer> sharedIndex;

  /** For each shared state, the rows that have it, in order. */
  private final List<List<int[]>> rows = new ArrayList<>();

  private NormalFormClosure(RobustnessProblem problem, Set<Place> fences, ClosedSet set) {
    this.set = set;
    List<Code> threads = problem.program().threads();
    addresses = distinct(Arrays.stream(set.addresses()).boxed(), "addresses are the same");
    require(set.threads().size() == threads.size(), "shape", "each thread needs its table");
    for (int t = 0; t < threads.size(); t++) {
      int thread = t;
      Code code = threads.get(t);
      Table table = set.threads().get(t);
      ControlFacts control =
          new ControlFacts(
              code,
              table.facts(),
              state -> fences.contains(new Place(thread, state)),
              problem.model(),
              set.form());
      table.locals().forEach(local -> checkLocal(local, code));
      NormalFormMoves moves =
          new NormalFormMoves(
              t,
              control,
              problem.model(),
              set.form(),
              addresses,
              problem.program().source() != null);
      parts.add(
          new Part(moves, table.locals(), indices(table.locals().stream().map(TableKey::of))));
    }
    set.shared().forEach(this::checkShared);
    sharedIndex = indices(set.shared().stream().map(TableKey::of));
    set.shared().forEach(unused -> rows.add(new ArrayList<>()));
    Arrays.stream(set.rows()).forEach(this::addRow);
    rows.forEach(group -> group.sort(Arrays::compare));
  }

  static void check(RobustnessProblem problem, Set<Place> fences, ClosedSet set) {
    NormalFormClosure closure = new NormalFormClosure(problem, fences, set);
    int[] start = closure.start(problem.program());
    ClosedSetProof.covering(
            new Move(start, start),
            move -> closure.covers(move.to()),
            "start",
            "the set lacks the initial state")
        .closedUnder(set.shared().size(), closure::moves, NormalFormClosure::escape);
  }

  private static Rejection escape(int shared, int thread, Move move) {
    String detail = "thread %s moves from row %s to %s, which is not listed";
    return reject(
        "closed", detail, thread, Arrays.toString(move.from()), Arrays.toString(move.to()));
  }

  private static Map<TableKey, Integer> indices(Stream<TableKey> table) {
    return distinct(table, "entries of a table are the same");
  }

  private void checkLocal(Local local, Code code) {
    inRange(local.state(), code.states().size(), "state");
    int[] buffer = local.buffer();
    require(
        local.registers().length == code.registers().size() && buffer.length % 2 == 0,
        "shape",
        "a local state has the wrong size");
    for (int i = 0; i < buffer.length; i += 2) {
      inRange(buffer[i], addresses.size(), "address with index");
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
      inRange(mark, (LOADED | STORED) * PENDING + PENDING, "mark");
    }
    if (shared.holder() != NONE) {
      inRange(shared.holder(), parts.size(), "thread");
    }
    if (shared.watched() != NONE) {
      inRange(shared.watched(), addresses.size(), "address with index");
      boolean closed = (shared.marks()[shared.watched()] & (LOADED | STORED)) != 0;
      boolean unfinished = set.form() == NormalForm.ALL_THREADS && shared.holder() != NONE;
      require(!closed || unfinished, "acyclic", "a listed state has closed a cycle");
    }
  }

  private void addRow(int[] row) {
    require(row.length == parts.size() + 1, "shape", "a row has the wrong size");
    for (int t = 0; t < parts.size(); t++) {
      inRange(row[t], parts.get(t).locals().size(), "local state");
    }
    inRange(row[parts.size()], set.shared().size(), "shared state");
    rows.get(row[parts.size()]).add(row);
  }

  private int[] start(TransitionProgram program) {
    int[] row = new int[parts.size() + 1];
    for (int t = 0; t < parts.size(); t++) {
      Code code = program.threads().get(t);
      Local local = new Local(code.initial(), false, new int[code.registers().size()], new int[0]);
      row[t] = find(parts.get(t).index(), TableKey.of(local), "start");
    }
    int[] memory = new int[addresses.size()];
    for (TransitionProgram.Location location : program.locations()) {
      Integer index = addresses.get(location.address());
      if (index != null) {
        memory[index] = location.initial();
      }
    }
    row[parts.size()] =
        find(
            sharedIndex,
            TableKey.of(new Shared(NONE, NONE, memory, new int[memory.length])),
            "start");
    return row;
  }

  /** Rows with the same shared and local state have the same moves, which are worked out once. */
  private void moves(int shared, ObjIntConsumer<Move> ends) {
    for (int t = 0; t < parts.size(); t++) {
      int thread = t;
      Map<Integer, List<int[]>> byLocal = new HashMap<>();
      for (int[] row : rows.get(shared)) {
        byLocal.computeIfAbsent(row[thread], local -> new ArrayList<>()).add(row);
      }
      Part part = parts.get(thread);
      byLocal.forEach(
          (local, alike) -> {
            ThreadView view = new ThreadView(part.locals().get(local), set.shared().get(shared));
            part.moves().forEach(view, end -> move(alike, thread, end, ends));
          });
    }
  }

  private void move(List<int[]> alike, int thread, ThreadView end, ObjIntConsumer<Move> ends) {
    int local = find(parts.get(thread).index(), TableKey.of(end.local()), "closed");
    int shared = find(sharedIndex, TableKey.of(end.shared()), "closed");
    for (int[] row : alike) {
      int[] next = row.clone();
      next[thread] = local;
      next[parts.size()] = shared;
      ends.accept(new Move(row, next), thread);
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

  private static int find(Map<TableKey, Integer> table, TableKey entry, String rule) {
    Integer index = table.get(entry);
    if (index == null) {
      throw reject(rule, "a table lacks a part of a reachable state");
    }
    return index;
  }
}
