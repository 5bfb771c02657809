package org.tracecert.engines.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Update;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusProblem.Location;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.And;
import org.tracecert.certificates.litmus.Proposition.Implies;
import org.tracecert.certificates.litmus.Proposition.Is;
import org.tracecert.certificates.litmus.Proposition.Not;
import org.tracecert.certificates.litmus.Proposition.Or;
import org.tracecert.certificates.litmus.Proposition.Same;
import org.tracecert.engines.litmus.ThreadTrace.Effect;
import org.tracecert.engines.litmus.ThreadTrace.Sort;

/** The result of a litmus test by the definitions: guess what is read, then try every rf and co. */
final class LitmusBruteForce {

  private final LitmusProblem problem;
  private final Map<Long, Long> initial = new HashMap<>();
  private final Map<ThreadTrace, EventRelation> armLocal = new HashMap<>();
  private final Set<List<Long>> states = new HashSet<>();
  private long positive;
  private long negative;

  private LitmusBruteForce(LitmusProblem problem) {
    this.problem = problem;
    problem.locations().forEach(location -> initial.put(location.address(), location.initial()));
  }

  /** Asserts that the verdict has the right states, counts and answer. */
  static void confirm(LitmusProblem problem, LitmusVerdict verdict) {
    LitmusBruteForce truth = new LitmusBruteForce(problem);
    truth.combine(truth.traces(), List.of());
    assertThat(verdict.states().stream().map(state -> Arrays.stream(state).boxed().toList()))
        .as("the states of %s", problem.name())
        .containsExactlyInAnyOrderElementsOf(truth.states);
    assertThat(List.of(verdict.positive(), verdict.negative()))
        .as("the counts of %s", problem.name())
        .containsExactly(truth.positive, truth.negative);
    boolean some = truth.positive > 0;
    assertThat(verdict.ok())
        .isEqualTo(
            switch (problem.quantifier()) {
              case EXISTS -> some;
              case NOT_EXISTS -> !some;
              case FORALL -> truth.negative == 0;
            });
  }

  /** A value passes through each write at most once, so as many rounds as writes find them all. */
  private List<List<ThreadTrace>> traces() {
    Map<Long, Set<Long>> domain = new HashMap<>();
    initial.forEach((address, value) -> domain.put(address, new TreeSet<>(Set.of(value))));
    for (int round = 0; ; round++) {
      List<List<ThreadTrace>> traces =
          IntStream.range(0, problem.threads().size())
              .mapToObj(t -> ThreadTrace.all(problem, t, domain))
              .toList();
      boolean grown = false;
      long chain = 0;
      for (List<ThreadTrace> thread : traces) {
        chain += thread.stream().mapToLong(trace -> writes(trace).size()).max().orElse(0);
        for (Effect write : thread.stream().flatMap(trace -> writes(trace).stream()).toList()) {
          grown |= Objects.requireNonNull(domain.get(write.address())).add(write.value());
        }
      }
      if (!grown || round >= chain) {
        return traces;
      }
    }
  }

  private static List<Effect> writes(ThreadTrace trace) {
    return trace.effects.stream().filter(effect -> effect.sort() == Sort.WRITE).toList();
  }

  private void combine(List<List<ThreadTrace>> traces, List<ThreadTrace> chosen) {
    if (chosen.size() < traces.size()) {
      for (ThreadTrace trace : traces.get(chosen.size())) {
        combine(traces, Stream.concat(chosen.stream(), Stream.of(trace)).toList());
      }
      return;
    }
    CandidateGraph graph = new CandidateGraph(chosen);
    int[] order = IntStream.range(0, graph.stamp.length).toArray();
    if (Arrays.stream(order).allMatch(e -> graph.writes(e) || !stamps(graph, e).isEmpty())) {
      IntArrays.stableSort(order, (a, b) -> Boolean.compare(graph.writes(b), graph.writes(a)));
      stamp(graph, chosen, order, 0);
    }
  }

  private void stamp(CandidateGraph graph, List<ThreadTrace> traces, int[] order, int done) {
    if (done == order.length) {
      if (graph.isAllowed(problem.model(), t -> armLocal.computeIfAbsent(t, ArmRelations::local))) {
        count(graph, traces);
      }
      return;
    }
    for (int stamp : stamps(graph, order[done])) {
      graph.stamp[order[done]] = stamp;
      stamp(graph, traces, order, done + 1);
    }
    graph.stamp[order[done]] = 0;
  }

  /** For a write the free places in coherence order; for a read, those that have its value. */
  private List<Integer> stamps(CandidateGraph graph, int e) {
    Effect effect = graph.accesses.get(e).effect();
    List<Integer> stamps = new ArrayList<>();
    List<Integer> taken = new ArrayList<>();
    for (int w = 0; w < graph.stamp.length; w++) {
      if (graph.writes(w) && graph.together(w, e)) {
        taken.add(graph.stamp[w]);
        if (graph.writes(e) || graph.accesses.get(w).effect().value() == effect.value()) {
          stamps.add(graph.writes(e) ? taken.size() : graph.stamp[w]);
        }
      }
    }
    if (graph.writes(e)) {
      stamps.removeAll(taken);
      return stamps;
    }
    int bits =
        effect.instruction() instanceof Load load
            ? load.bits()
            : ((Update) effect.instruction()).bits();
    if (ThreadTrace.fit(initial.getOrDefault(effect.address(), 0L), bits) == effect.value()) {
      stamps.add(0);
    }
    return stamps;
  }

  private void count(CandidateGraph graph, List<ThreadTrace> traces) {
    assertThat(traces).as("an address of no location").noneMatch(trace -> trace.strays);
    if (holds(problem.filter().proposition(), state(problem.filter(), graph, traces))) {
      List<Long> state = state(problem.condition(), graph, traces);
      states.add(state);
      boolean holds = holds(problem.condition().proposition(), state);
      positive += holds ? 1 : 0;
      negative += holds ? 0 : 1;
    }
  }

  private List<Long> state(Condition condition, CandidateGraph graph, List<ThreadTrace> traces) {
    List<Long> state = new ArrayList<>();
    for (Place place : condition.places()) {
      long value =
          place.thread() >= 0
              ? traces.get(place.thread()).registers.getOrDefault(place.name(), 0L)
              : inMemory(place.name(), graph);
      state.add(
          place.type() == Place.Type.INT32
              ? (int) value
              : ThreadTrace.fit(value, place.type() == Place.Type.UINT32 ? 32 : 64));
    }
    return state;
  }

  private long inMemory(String name, CandidateGraph graph) {
    Location location =
        problem.locations().stream()
            .filter(each -> each.name().equals(name))
            .findAny()
            .orElseThrow();
    return IntStream.range(0, graph.stamp.length)
        .boxed()
        .filter(
            e -> graph.writes(e) && graph.accesses.get(e).effect().address() == location.address())
        .max(Comparator.comparing(e -> graph.stamp[e]))
        .map(e -> graph.accesses.get(e).effect().value())
        .orElse(location.initial());
  }

  private static boolean holds(Proposition p, List<Long> state) {
    return (p instanceof Is is && state.get(is.place()) == is.value())
        || (p instanceof Same same && state.get(same.left()).equals(state.get(same.right())))
        || (p instanceof Not not && !holds(not.operand(), state))
        || (p instanceof And and && and.operands().stream().allMatch(q -> holds(q, state)))
        || (p instanceof Or or && or.operands().stream().anyMatch(q -> holds(q, state)))
        || (p instanceof Implies i && (!holds(i.premise(), state) || holds(i.conclusion(), state)));
  }
}
