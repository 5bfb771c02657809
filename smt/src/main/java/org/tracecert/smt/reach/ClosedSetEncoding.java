package org.tracecert.smt.reach;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;
import static org.tracecert.smt.reach.StateGraph.NONE;
import static org.tracecert.smt.reach.StateGraph.at;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.reach.StateGraph.Edge;

/**
 * The rules of a closed set for the moves of one thread. For each move, the solver looks for a
 * state of the other thread, or a set of its locks, with which the move leaves a set.
 */
final class ClosedSetEncoding {
  /** A set of pairs, seen from this thread. */
  private interface Pairs {
    boolean has(int own, int other);

    /** That the unknown partner goes with a state. */
    String with(int own);
  }

  private record Passing(int list, String locks) {}

  private final LockSetFormulas formulas;
  private final int side;
  private final StateGraph own;
  private final StateGraph other;
  private final List<String> together;
  private final Partner partner;
  private final Pairs outermost = new Outermost();
  private final List<Summary> summaries = new ArrayList<>();
  private final Map<Integer, List<Summary>> summariesByEntry = new HashMap<>();
  private final Map<Integer, String> rows = new HashMap<>();
  private final Map<Passing, String> passings = new HashMap<>();

  ClosedSetEncoding(LockSetFormulas formulas, int side, List<StateGraph> graphs, ClosedSet set) {
    this.formulas = formulas;
    this.side = side;
    this.own = graphs.get(side);
    this.other = graphs.get(1 - side);
    this.together = set.together();
    this.partner = new Partner(formulas, other);
    for (ClosedSet.Summary listed : set.summaries()) {
      Summary summary = new Summary(listed.pairs());
      summaries.add(summary);
      if (at(List.of(0, 1), listed.thread()) == side) {
        summariesByEntry.computeIfAbsent(summary.entry[side], e -> new ArrayList<>()).add(summary);
      }
    }
  }

  /** Adds the faults: a missing start, a wrong list of passes, or a move that leaves a set. */
  void addFaults() {
    formulas.fault(Terms.bool(!outermost.has(own.start(), other.start())));
    String locks = formulas.unknown("against", formulas.lockSort());
    for (int state = 0; state < own.size(); state++) {
      for (int entry : own.entered(state)) {
        formulas.fault(not(passes(entry, locks)));
        formulas.fault(partner.exists, outermost.with(state), not(outermost.with(entry)));
      }
      for (Edge edge : own.edges(state)) {
        formulas.fault(passes(state, locks), allowed(edge, locks), not(passes(edge.to(), locks)));
      }
      addMoves(outermost, state);
    }
    summaries.forEach(summary -> summary.partners.keySet().forEach(s -> addMoves(summary, s)));
  }

  /** Adds a fault for each two labels that the set holds together and that are not permitted. */
  void addLabelFaults(BiPredicate<String, String> permitted) {
    Map<String, Set<String>> others = byLabel(other, state -> partner.inGroup(other.group(state)));
    byLabel(own, outermost::with)
        .forEach(
            (label, places) -> {
              List<String> forbidden =
                  others.entrySet().stream()
                      .filter(entry -> !permitted.test(label, entry.getKey()))
                      .map(entry -> formulas.share(Script.BOOL, or(entry.getValue())))
                      .toList();
              formulas.fault(or(places), or(forbidden));
            });
  }

  private static Map<String, Set<String>> byLabel(StateGraph graph, IntFunction<String> term) {
    Map<String, Set<String>> terms = new TreeMap<>();
    for (int state = 0; state < graph.size(); state++) {
      for (String label : graph.labels(state)) {
        terms.computeIfAbsent(label, l -> new LinkedHashSet<>()).add(term.apply(state));
      }
    }
    return terms;
  }

  private void addMoves(Pairs set, int state) {
    for (Edge edge : own.edges(state)) {
      String possible = or(allowed(edge, partner.held), withHelp(set, edge));
      formulas.fault(partner.exists, set.with(state), not(set.with(edge.to())), possible);
    }
  }

  /** That a call may return during a hand-over, and no summary keeps that inside the set. */
  private String withHelp(Pairs set, Edge edge) {
    if (edge.exit() == NONE) {
      return Terms.FALSE;
    }
    List<String> covered =
        summariesByEntry.getOrDefault(edge.entry(), List.of()).stream()
            .filter(
                summary ->
                    summary.of(edge.exit()).stream().allMatch(end -> set.has(edge.to(), end)))
            .map(summary -> partner.is(summary.entry[1 - side]))
            .toList();
    return and(
        partner.handsOver,
        passes(edge.exit(), partner.base),
        not(formulas.share(Script.BOOL, or(covered))));
  }

  /** That a move may be possible while the other thread stands still with some locks. */
  private String allowed(Edge edge, String locks) {
    if (edge.exit() != NONE) {
      return passes(edge.exit(), locks);
    }
    return edge.takes() == null ? Terms.TRUE : not(formulas.has(locks, edge.takes()));
  }

  /** The certificate claims nothing about lock sets that the other thread does not list. */
  private String passes(int state, String locks) {
    return passings.computeIfAbsent(
        new Passing(own.passList(state), locks),
        key -> {
          Set<List<String>> stopping = new LinkedHashSet<>(other.lockSets());
          Arrays.stream(own.passes(key.list()))
              .forEach(i -> stopping.remove(at(other.lockSets(), i)));
          List<String> cases =
              stopping.stream().map(set -> equal(locks, formulas.lockSet(set))).toList();
          return formulas.share(Script.BOOL, not(or(cases)));
        });
  }

  private final class Outermost implements Pairs {
    @Override
    public boolean has(int ownState, int otherState) {
      return cell(own.group(ownState), other.group(otherState));
    }

    @Override
    public String with(int ownState) {
      return rows.computeIfAbsent(own.group(ownState), this::row);
    }

    private String row(int group) {
      int groups = side == 0 ? at(together, 0).length() : together.size();
      List<String> cases =
          IntStream.range(0, groups)
              .filter(g -> cell(group, g))
              .mapToObj(partner::inGroup)
              .toList();
      return formulas.share(Script.BOOL, or(cases));
    }

    private boolean cell(int ownGroup, int otherGroup) {
      String row = at(together, side == 0 ? ownGroup : otherGroup);
      int column = side == 0 ? otherGroup : ownGroup;
      Unstatable.unless(
          row.length() == together.get(0).length() && column >= 0 && column < row.length(),
          "a group is out of range");
      return row.charAt(column) == '1';
    }
  }

  private final class Summary implements Pairs {
    final int[] entry;
    final Map<Integer, Set<Integer>> partners = new TreeMap<>();

    Summary(int[][] pairs) {
      entry = at(Arrays.asList(pairs), 0);
      for (int[] pair : pairs) {
        Unstatable.unless(
            pair.length == 2 && pair[1 - side] >= 0 && pair[1 - side] < other.size(),
            "a pair is malformed");
        partners.computeIfAbsent(pair[side], s -> new TreeSet<>()).add(pair[1 - side]);
      }
    }

    Set<Integer> of(int ownState) {
      return partners.getOrDefault(ownState, Set.of());
    }

    @Override
    public boolean has(int ownState, int otherState) {
      return of(ownState).contains(otherState);
    }

    @Override
    public String with(int ownState) {
      return formulas.share(Script.BOOL, or(of(ownState).stream().map(partner::is).toList()));
    }
  }
}
