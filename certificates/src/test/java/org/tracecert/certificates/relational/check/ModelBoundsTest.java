package org.tracecert.certificates.relational.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.tracecert.certificates.relational.CaseFact;
import org.tracecert.certificates.relational.CaseFact.Pair;
import org.tracecert.certificates.relational.CaseFact.Reads;
import org.tracecert.certificates.relational.CaseFact.Truth;
import org.tracecert.certificates.relational.PlainExecution;
import org.tracecert.certificates.relational.RandomRelationalProblems;
import org.tracecert.certificates.relational.RelationalProblem;

/** The bounds of a case against the values on its executions. */
class ModelBoundsTest {
  /** One evaluator goes from case to case, so what it keeps from earlier ones is tested too. */
  @Property(tries = 100, seed = "17", shrinking = ShrinkingMode.OFF)
  void theBoundsEncloseEachCompletionAndMeetOnAWholeOne(@ForAll long seed) {
    RelationalProblem problem = RandomRelationalProblems.of(seed);
    List<PlainExecution> executions = PlainExecution.all(problem);
    PartialExecution start =
        new PartialExecution(new PartialValues(problem.program()), Map.of(), Map.of());
    ModelBounds bounds = new ModelBounds(problem, new TermGraph(problem.model()), start);
    Random random = new Random(seed);
    for (int round = 0; round < 8 && !executions.isEmpty(); round++) {
      PlainExecution execution = executions.get(random.nextInt(executions.size()));
      boolean whole = random.nextInt(3) == 0;
      int percent = whole ? 100 : random.nextInt(100);
      PartialExecution partial = start;
      for (CaseFact fact : facts(execution)) {
        partial = random.nextInt(100) < percent ? partial.with(fact, problem) : partial;
      }
      assertThat(partial.values().isContradicted()).isFalse();
      assertThat(partial.values().isComplete() || !whole).isTrue();
      assertValuesFit(partial.values(), execution.values().value());
      assertEnclosed(bounds.of(partial, whole && random.nextBoolean()), execution, whole);
    }
  }

  private static void assertValuesFit(PartialValues values, long[] actual) {
    for (int term = 0; term < actual.length; term++) {
      assertThat(values.is(term, actual[term] == 0)).isFalse();
      assertThat(!values.isKnown(term) || values.value(term) == actual[term]).isTrue();
    }
  }

  private static void assertEnclosed(ModelBounds bounds, PlainExecution execution, boolean tight) {
    for (int term = 0; term < execution.problem().model().terms().size(); term++) {
      boolean[][] value = execution.value(term);
      List<String> faults = new ArrayList<>();
      for (int a = 0; a < value.length; a++) {
        for (int b = 0; b < value.length; b++) {
          boolean lower = bounds.bound(term, false).has(a, b);
          boolean upper = bounds.bound(term, true).has(a, b);
          if ((value[a][b] ? !upper : lower) || (tight && lower != upper)) {
            faults.add(a + " to " + b);
          }
        }
      }
      assertThat(faults).as("term %s", term).isEmpty();
    }
  }

  private static List<CaseFact> facts(PlainExecution execution) {
    List<CaseFact> facts = new ArrayList<>();
    int[] source = execution.values().source();
    for (int read = 0; read < source.length; read++) {
      if (source[read] >= 0) {
        facts.add(new Reads(read, source[read]));
      }
    }
    for (int term = 0; term < execution.values().value().length; term++) {
      facts.add(new Truth(term, execution.holds(term)));
    }
    execution
        .chosen()
        .forEach(
            (choice, pairs) -> {
              for (int a = 0; a < pairs.length; a++) {
                for (int b = 0; b < pairs.length; b++) {
                  facts.add(new Pair(choice, a, b, pairs[a][b]));
                }
              }
            });
    return facts;
  }
}
