package org.tracecert.smt.robustness;

import static org.tracecert.certificates.robustness.ClosedSet.NONE;
import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.or;
import static org.tracecert.smt.robustness.Words32.is;
import static org.tracecert.smt.robustness.Words32.not;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.robustness.StateField.Kind;

/**
 * A closed set as an inductive invariant. A state has a part per thread and a last, shared one. It
 * is in the set if its parts equal the table entries that some row names.
 */
final class NormalFormInvariant {
  private final NamedTerms definitions;
  private final RobustnessProblem problem;
  private final ClosedSet set;
  private final int threads;
  private final List<FencedControlGraph> graphs = new ArrayList<>();
  private final List<List<Map<StateField, String>>> tables = new ArrayList<>();

  NormalFormInvariant(
      NamedTerms definitions, RobustnessProblem problem, Set<Place> fences, ClosedSet set) {
    this.definitions = definitions;
    this.problem = problem;
    this.set = set;
    threads = problem.program().threads().size();
    int addresses = set.addresses().length;
    Unstatable.unless(set.threads().size() == threads, "each thread needs its table");
    Unstatable.unless(
        Arrays.stream(set.addresses()).distinct().count() == addresses,
        "two addresses are the same");
    for (TransitionProgram.Code code : problem.program().threads()) {
      int thread = graphs.size();
      ClosedSet.Table table = set.threads().get(thread);
      graphs.add(
          new FencedControlGraph(
              code, table.facts(), state -> fences.contains(new Place(thread, state)), set.form()));
      tables.add(
          table.locals().stream()
              .map(local -> StateField.of(local, code.registers().size(), addresses))
              .toList());
    }
    tables.add(set.shared().stream().map(shared -> StateField.of(shared, addresses)).toList());
    Unstatable.unless(
        Arrays.stream(set.rows()).allMatch(row -> row.length == threads + 1),
        "a row has the wrong size");
  }

  /** Satisfiable if the set lacks the start, holds a closed cycle, or can be left by a move. */
  String fails() {
    List<Map<StateField, String>> start = start();
    List<Map<StateField, String>> state = new ArrayList<>();
    for (Map<StateField, String> part : start) {
      state.add(declare(part.keySet(), state.size()));
    }
    List<String> failures = new ArrayList<>(List.of(hasCycle(state.get(threads))));
    for (int thread = 0; thread < threads; thread++) {
      definitions.script().comment("a move of " + problem.program().threads().get(thread).name());
      failures.add(leaves(state, thread));
    }
    String facts =
        and(graphs.stream().flatMap(graph -> graph.obligations(problem.model()).stream()).toList());
    return or(not(facts), not(covers(start)), and(listed(state), or(failures)));
  }

  private List<Map<StateField, String>> start() {
    int[] addresses = set.addresses();
    List<Map<StateField, String>> start = new ArrayList<>();
    for (TransitionProgram.Code code : problem.program().threads()) {
      int registers = code.registers().size();
      start.add(
          StateField.of(
              new ClosedSet.Local(code.initial(), false, new int[registers], new int[0]),
              registers,
              addresses.length));
    }
    Map<Integer, Integer> initial = RobustnessScripts.initialMemory(problem.program());
    int[] memory =
        Arrays.stream(addresses).map(address -> initial.getOrDefault(address, 0)).toArray();
    start.add(
        StateField.of(
            new ClosedSet.Shared(NONE, NONE, memory, new int[addresses.length]), addresses.length));
    return start;
  }

  private Map<StateField, String> declare(Set<StateField> fields, int part) {
    Map<StateField, String> variables = new LinkedHashMap<>();
    for (StateField field : fields) {
      String name = "p" + part + "." + field.kind().name().toLowerCase(Locale.ROOT) + field.index();
      variables.put(field, definitions.script().declare(name, field.sort()));
    }
    return variables;
  }

  private String leaves(List<Map<StateField, String>> state, int thread) {
    Map<StateField, String> view = new LinkedHashMap<>(state.get(thread));
    view.putAll(state.get(threads));
    ThreadMove move =
        new ThreadMove(definitions, graphs.get(thread), problem.model(), set, thread, view);
    List<Map<StateField, String>> next = new ArrayList<>(state);
    next.set(thread, move.after());
    next.set(threads, move.after());
    return or(move.leavesAddresses(), and(move.possible(), not(covers(next))));
  }

  private String hasCycle(Map<StateField, String> shared) {
    List<String> closed = new ArrayList<>();
    for (int a = 0; a < set.addresses().length; a++) {
      closed.add(
          and(
              is(get(shared, StateField.WATCHED), a),
              or(get(shared, Kind.LOADED.at(a)), get(shared, Kind.STORED.at(a)))));
    }
    return and(
        or(closed),
        set.form() == ClosedSet.NormalForm.ALL_THREADS
            ? is(get(shared, StateField.HOLDER), NONE)
            : Terms.TRUE);
  }

  /** Listed, or with no watched store and no thread that can still come to one. */
  private String covers(List<Map<StateField, String>> state) {
    List<String> active =
        new ArrayList<>(List.of(not(is(get(state.get(threads), StateField.WATCHED), NONE))));
    for (int thread = 0; thread < threads; thread++) {
      List<ClosedSet.Facts> facts = set.threads().get(thread).facts();
      for (int at = 0; at < facts.size(); at++) {
        if (facts.get(at).armed()) {
          active.add(is(get(state.get(thread), StateField.STATE), at));
        }
      }
    }
    return or(listed(state), not(or(active)));
  }

  private String listed(List<Map<StateField, String>> state) {
    List<List<String>> matches = new ArrayList<>();
    for (int part = 0; part <= threads; part++) {
      Map<StateField, String> fields = state.get(part);
      matches.add(tables.get(part).stream().map(entry -> matches(fields, entry)).toList());
    }
    return anyRow(Arrays.asList(set.rows()), threads, matches);
  }

  /** The rows as a decision diagram, from the shared part down. Equal branches get one name. */
  private String anyRow(List<int[]> rows, int part, List<List<String>> matches) {
    if (part < 0) {
      return Terms.TRUE;
    }
    List<String> cases = new ArrayList<>();
    rows.stream()
        .collect(Collectors.groupingBy(row -> row[part], TreeMap::new, Collectors.toList()))
        .forEach(
            (entry, rest) ->
                cases.add(and(matches.get(part).get(entry), anyRow(rest, part - 1, matches))));
    return definitions.test(or(cases));
  }

  private String matches(Map<StateField, String> fields, Map<StateField, String> entry) {
    List<String> equalities = new ArrayList<>();
    entry.forEach(
        (field, literal) -> {
          String term = get(fields, field);
          equalities.add(
              definitions.test(
                  field.sort().equals(Script.BOOL)
                      ? (literal.equals(Terms.TRUE) ? term : not(term))
                      : Words32.same(term, literal)));
        });
    return definitions.test(and(equalities));
  }

  private static String get(Map<StateField, String> fields, StateField field) {
    return Objects.requireNonNull(fields.get(field));
  }
}
