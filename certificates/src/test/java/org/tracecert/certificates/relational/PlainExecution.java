package org.tracecert.certificates.relational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.RelationTerm.Base;
import org.tracecert.certificates.relational.RelationTerm.Closure;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Domain;
import org.tracecert.certificates.relational.RelationTerm.Fixpoint;
import org.tracecert.certificates.relational.RelationTerm.Intersection;
import org.tracecert.certificates.relational.RelationTerm.Inverse;
import org.tracecert.certificates.relational.RelationTerm.Order;
import org.tracecert.certificates.relational.RelationTerm.Sequence;
import org.tracecert.certificates.relational.RelationTerm.Subset;
import org.tracecert.certificates.relational.RelationTerm.Union;

/**
 * A complete execution, on which a model's terms are read straight from their definitions.
 *
 * @param chosen the value of each choice, by its index
 */
public record PlainExecution(
    RelationalProblem problem, PlainValues values, Map<Integer, boolean[][]> chosen) {
  /** Every execution of the problem, allowed or not. */
  public static List<PlainExecution> all(RelationalProblem problem) {
    List<PlainExecution> all = new ArrayList<>();
    PlainValues.of(problem.program())
        .forEach(values -> all.add(new PlainExecution(problem, values, Map.of())));
    List<PlainExecution> executions = all;
    for (int index = 0; index < problem.model().terms().size(); index++) {
      int term = index;
      executions = executions.stream().flatMap(execution -> execution.choosing(term)).toList();
    }
    return executions;
  }

  private Stream<PlainExecution> choosing(int index) {
    RelationTerm term = problem.model().terms().get(index);
    if (!(term instanceof Order || term instanceof Subset)) {
      return Stream.of(this);
    }
    boolean[][] pairs =
        value(term instanceof Order order ? order.pairs() : ((Subset) term).pairs());
    List<boolean[][]> parts = Collections.singletonList(matrix((a, b) -> false));
    for (int i = 0; i < size() * size(); i++) {
      int from = i / size();
      int to = i % size();
      if (pairs[from][to] && (term instanceof Subset || from <= to || !pairs[to][from])) {
        parts =
            parts.stream()
                .flatMap(
                    part ->
                        Stream.of(
                            with(part, from, to),
                            term instanceof Subset ? part : with(part, to, from)))
                .toList();
      }
    }
    return parts.stream()
        .filter(part -> !(term instanceof Order order) || isOrder(part, pairs, value(order.base())))
        .map(part -> new PlainExecution(problem, values, extended(chosen, index, part)));
  }

  private boolean[][] with(boolean[][] relation, int from, int to) {
    return matrix((a, b) -> relation[a][b] || (a == from && b == to));
  }

  private static Map<Integer, boolean[][]> extended(
      Map<Integer, boolean[][]> map, int key, boolean[][] value) {
    Map<Integer, boolean[][]> more = new HashMap<>(map);
    more.put(key, value);
    return more;
  }

  private boolean isOrder(boolean[][] order, boolean[][] pairs, boolean[][] base) {
    return Arrays.deepEquals(order, closure(order))
        && !some(a -> order[a][a])
        && !some(a -> some(b -> order[a][b] ? !pairs[a][b] : pairs[a][b] && base[a][b]));
  }

  public int size() {
    return problem.program().events().size();
  }

  public boolean holds(int valueTerm) {
    return values.value()[valueTerm] != 0;
  }

  public boolean passes(Axiom axiom) {
    boolean[][] relation = value(axiom.term());
    boolean[][] tested = axiom.demand() == Axiom.Demand.ACYCLIC ? closure(relation) : relation;
    boolean broken =
        some(a -> axiom.demand() == Axiom.Demand.EMPTY ? some(b -> tested[a][b]) : tested[a][a]);
    return broken == axiom.negated();
  }

  /** The value of a term. Outside its fixpoint, an unknown is empty. */
  public boolean[][] value(int index) {
    return value(index, chosen, new HashMap<>());
  }

  private boolean[][] value(
      int index, Map<Integer, boolean[][]> bound, Map<Integer, boolean[][]> memo) {
    boolean[][] value = bound.containsKey(index) ? bound.get(index) : memo.get(index);
    if (value == null) {
      RelationTerm term = problem.model().terms().get(index);
      value =
          term instanceof Fixpoint fixpoint
              ? limit(fixpoint, bound)
              : apply(term, operand -> value(operand, bound, memo));
      memo.put(index, value);
    }
    return value;
  }

  private boolean[][] limit(Fixpoint fixpoint, Map<Integer, boolean[][]> outer) {
    Map<Integer, boolean[][]> bound = new HashMap<>(outer);
    fixpoint.unknowns().forEach(unknown -> bound.put(unknown, matrix((a, b) -> false)));
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = 0; i < fixpoint.unknowns().size(); i++) {
        boolean[][] next = value(fixpoint.bodies().get(i), bound, new HashMap<>());
        changed |= !Arrays.deepEquals(next, bound.put(fixpoint.unknowns().get(i), next));
      }
    }
    return Objects.requireNonNull(bound.get(fixpoint.unknowns().get(fixpoint.result())));
  }

  private boolean[][] apply(RelationTerm term, IntFunction<boolean[][]> of) {
    if (term instanceof Base base) {
      return matrix((a, b) -> isSeen(a) && isSeen(b) && base(base.name(), a, b));
    } else if (term instanceof Union t) {
      return matrix((a, b) -> of.apply(t.left())[a][b] || of.apply(t.right())[a][b]);
    } else if (term instanceof Intersection t) {
      return matrix((a, b) -> of.apply(t.left())[a][b] && of.apply(t.right())[a][b]);
    } else if (term instanceof Difference t) {
      return matrix((a, b) -> of.apply(t.left())[a][b] && !of.apply(t.right())[a][b]);
    } else if (term instanceof Sequence t) {
      return compose(of.apply(t.left()), of.apply(t.right()));
    } else if (term instanceof Inverse t) {
      return matrix((a, b) -> of.apply(t.operand())[b][a]);
    } else if (term instanceof Domain t) {
      return matrix((a, b) -> a.equals(b) && some(c -> of.apply(t.operand())[a][c]));
    }
    return term instanceof Closure t ? closure(of.apply(t.operand())) : matrix((a, b) -> false);
  }

  private boolean base(String name, int a, int b) {
    Event first = event(a);
    Event second = event(b);
    boolean together = first.thread() == second.thread() && first.thread() != EventProgram.INITIAL;
    return switch (name) {
      case "all" -> true;
      case "id" -> a == b;
      case "po" -> together && first.instance() < second.instance();
      case "int" -> together;
      case "ext" -> first.thread() != second.thread();
      case "same-instance" -> together && first.instance() == second.instance();
      case "loc" -> areEqual(first.address(), second.address());
      case "same-value" -> areEqual(onlyValue(first), onlyValue(second));
      case "rf" -> values.source()[b] == a;
      case "FW" ->
          a == b && some(c -> event(c).thread() == EventProgram.FINAL && values.source()[c] == a);
      default ->
          (a == b && first.tags().contains(name))
              || problem.program().edges().stream()
                  .filter(edge -> edge.relation().equals(name) && holds(edge.condition()))
                  .anyMatch(edge -> edge.from() == a && edge.to() == b);
    };
  }

  private static @Nullable Integer onlyValue(Event event) {
    if (event.stored() == null) {
      return event.loaded();
    }
    return event.loaded() == null ? event.stored() : null;
  }

  private boolean areEqual(@Nullable Integer one, @Nullable Integer other) {
    return one != null && other != null && values.value()[one] == values.value()[other];
  }

  private Event event(int index) {
    return problem.program().events().get(index);
  }

  private boolean isSeen(int event) {
    return event(event).thread() != EventProgram.FINAL && holds(event(event).guard());
  }

  private boolean[][] compose(boolean[][] left, boolean[][] right) {
    return matrix((a, b) -> some(c -> left[a][c] && right[c][b]));
  }

  private boolean[][] closure(boolean[][] relation) {
    boolean[][] twice = compose(relation, relation);
    boolean[][] larger = matrix((a, b) -> relation[a][b] || twice[a][b]);
    return Arrays.deepEquals(larger, relation) ? relation : closure(larger);
  }

  private boolean some(IntPredicate test) {
    for (int event = 0; event < size(); event++) {
      if (test.test(event)) {
        return true;
      }
    }
    return false;
  }

  private boolean[][] matrix(BiPredicate<Integer, Integer> has) {
    boolean[][] matrix = new boolean[size()][size()];
    for (int a = 0; a < size(); a++) {
      for (int b = 0; b < size(); b++) {
        matrix[a][b] = has.test(a, b);
      }
    }
    return matrix;
  }
}
