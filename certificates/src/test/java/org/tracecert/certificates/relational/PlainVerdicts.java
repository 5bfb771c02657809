package org.tracecert.certificates.relational;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tracecert.certificates.relational.Axiom.Role;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Exclusion;

/** Holds a verdict against the plain enumeration of its problem's executions. */
public final class PlainVerdicts {
  private PlainVerdicts() {}

  public static void confirm(RelationalProblem problem, RelationalVerdict verdict) {
    Set<long[]> states = new TreeSet<>(Arrays::compare);
    Set<String> flags = new TreeSet<>();
    long count = 0;
    for (PlainExecution execution : PlainExecution.all(problem)) {
      List<Axiom> axioms = problem.model().axioms();
      if (axioms.stream()
              .allMatch(axiom -> axiom.role() != Role.REQUIRED || execution.passes(axiom))
          && counts(execution, verdict)) {
        count++;
        long[] value = execution.values().value();
        states.add(problem.observed().stream().mapToLong(place -> value[place.value()]).toArray());
        for (Axiom axiom : axioms) {
          if (axiom.role() != Role.REQUIRED
              && execution.passes(axiom) == (axiom.role() == Role.FLAG)) {
            flags.add(axiom.role() == Role.FLAG ? axiom.name() : Axiom.UNDEFINED);
          }
        }
      }
    }
    assertThat(verdict.states()).containsExactlyInAnyOrderElementsOf(states);
    assertThat(verdict.positive() + verdict.negative()).isEqualTo(count);
    assertThat(verdict.flags()).containsExactlyElementsOf(flags);
  }

  /**
   * An allowed execution may be excluded only as no execution, or in a way that the verdict owns.
   */
  private static boolean counts(PlainExecution execution, RelationalVerdict verdict) {
    List<Exclusion> exclusions = execution.problem().program().exclusions();
    List<Integer> holding =
        IntStream.range(0, exclusions.size())
            .filter(index -> execution.holds(exclusions.get(index).condition()))
            .boxed()
            .toList();
    if (!holding.isEmpty()) {
      assertThat(holding)
          .anyMatch(
              index ->
                  exclusions.get(index).cause() == Cause.REJECTED
                      || verdict.leftOut().contains(index));
    }
    return holding.isEmpty();
  }
}
