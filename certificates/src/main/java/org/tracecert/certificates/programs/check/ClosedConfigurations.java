package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.tracecert.certificates.check.ClosedSetProof;
import org.tracecert.certificates.programs.ConfigurationSet;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.Residual;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.check.WhileSemantics.Configuration;
import org.tracecert.certificates.programs.check.WhileTerm.Action;

/** Checks the closed set: no state but the listed ones is final, and no assertion fails. */
final class ClosedConfigurations {

  private record Reduction(WhileTerm program, int pivot) {}

  private final ProgramProblem problem;
  private final WhileSemantics machine;
  private final boolean assertions;
  private final List<WhileTerm> programs = new ArrayList<>();

  private final Map<Configuration, Integer> numbers = new LinkedHashMap<>();
  private final BitSet reached = new BitSet();
  private final Map<Reduction, BitSet> justified = new HashMap<>();

  private ClosedConfigurations(ProgramProblem problem, WhileSemantics machine) {
    this.problem = problem;
    this.machine = machine;
    this.assertions = problem.hasAssertions();
  }

  static void check(
      ProgramProblem problem,
      WhileSemantics machine,
      ConfigurationSet closed,
      Set<List<BigInteger>> listed) {
    ClosedConfigurations closure = new ClosedConfigurations(problem, machine);
    closed.residuals().forEach(row -> closure.programs.add(closure.term(row)));
    closed.values().forEach(WhileSyntaxRules::requireSmall);
    for (int[] row : closed.configurations()) {
      closure.addMember(row, closed.values());
    }
    closure.checkClosed(closed.configurations(), listed);
  }

  /** Only members that a step has reached are expanded, so the work is that of a real search. */
  private void checkClosed(int[][] rows, Set<List<BigInteger>> listed) {
    String noStart = "the start is not listed first";
    ClosedSetProof<Configuration> proof =
        ClosedSetProof.covering(machine.start, this::reach, "closed-start", noStart);
    require(reached.get(0), "closed-start", noStart);
    List<Configuration> members = List.copyOf(numbers.keySet());
    proof.closedUnder(
        members.size(),
        (number, step) -> {
          Configuration from = members.get(number);
          require(
              reached.get(number),
              "closed-reached",
              "no step leads to configuration %s from an earlier one",
              number);
          require(
              !from.program().nullable || listed.contains(machine.values(from)),
              "closed-final",
              "configuration %s is final, and its state is not listed",
              number);
          followSteps(number, from, rows[number][1], step);
        },
        (number, position, end) ->
            reject(
                "closed-step",
                "the step at position %s leads from configuration %s out of the set",
                position,
                number));
  }

  /** Whether the configuration is listed. If so, it now counts as reached. */
  private boolean reach(Configuration configuration) {
    Integer number = numbers.get(configuration);
    if (number != null) {
      reached.set(number);
    }
    return number != null;
  }

  private void followSteps(
      int number, Configuration from, int pivot, ObjIntConsumer<Configuration> found) {
    List<Action> actions = from.program().actions();
    BitSet positions = positionsToFollow(from.program(), pivot);
    List<Configuration> ends = new ArrayList<>();
    for (int at = positions.nextSetBit(0); at >= 0; at = positions.nextSetBit(at + 1)) {
      stopIfInterrupted();
      for (WhileSemantics.Step step : machine.steps(from, at, actions.get(at))) {
        if (step.fails()) {
          throw reject("closed-assertion", "an assertion fails in configuration %s", number);
        }
        found.accept(step.next(), at);
        ends.add(step.next());
      }
    }
    if (assertions && pivot != ConfigurationSet.NO_PIVOT) {
      require(
          !ends.isEmpty() && ends.stream().allMatch(end -> numbers.getOrDefault(end, 0) > number),
          "pivot-progress",
          "the pivot of configuration %s could put off a failure for ever",
          number);
    }
  }

  private BitSet positionsToFollow(WhileTerm program, int pivot) {
    if (pivot == ConfigurationSet.NO_PIVOT) {
      BitSet all = new BitSet();
      all.set(0, program.size);
      return all;
    }
    return justified.computeIfAbsent(
        new Reduction(program, pivot),
        key -> PivotRule.firstPositions(machine.actions, program, pivot));
  }

  private void addMember(int[] row, List<BigInteger> values) {
    int number = numbers.size();
    require(
        row.length == ConfigurationSet.FIRST_VARIABLE + machine.start.state().size(),
        "configuration-width",
        "configuration %s does not give one value to each variable",
        number);
    List<BigInteger> state = new ArrayList<>(row.length);
    for (int column = ConfigurationSet.FIRST_VARIABLE; column < row.length; column++) {
      state.add(entry(values, row[column]));
    }
    Integer earlier = numbers.put(new Configuration(entry(programs, row[0]), state), number);
    require(earlier == null, "configuration-once", "configuration %s is a repeat", number);
  }

  private WhileTerm term(Residual row) {
    WhileTerms terms = machine.terms;
    if (row instanceof Residual.Do one) {
      entry(problem.instructions(), one.instruction());
      return terms.action(new Action(one.instruction()));
    } else if (row instanceof Residual.Constrained access) {
      entry(problem.instructions(), access.instruction());
      return terms.action(
          new Action(access.instruction(), null, access.same(), access.different()));
    } else if (row instanceof Residual.Commit commit) {
      require(
          entry(problem.instructions(), commit.instruction()) instanceof WhileInstruction.Store,
          "commit-of-store",
          "instruction %s is not a store",
          commit.instruction());
      WhileSyntaxRules.requireSmall(commit.value());
      return terms.action(
          new Action(commit.instruction(), commit.value(), commit.cell(), List.of()));
    } else if (row instanceof Residual.Sequence both) {
      // Nesting a row again would copy its left operand, which a few rows can make huge.
      WhileTerm first = entry(programs, both.left());
      require(
          first.kind != WhileTerm.Kind.SEQUENCE,
          "residual-nested",
          "the sequence in row %s is nested to the left",
          programs.size());
      return terms.sequence(first, entry(programs, both.right()));
    } else if (row instanceof Residual.Choice either) {
      return terms.choice(entry(programs, either.left()), entry(programs, either.right()));
    } else if (row instanceof Residual.Parallel both) {
      return terms.parallel(entry(programs, both.left()), entry(programs, both.right()));
    } else if (row instanceof Residual.Repeat loop) {
      return terms.star(entry(programs, loop.body()));
    }
    return row instanceof Residual.Skip ? terms.skip : terms.fail;
  }

  private static <T> T entry(List<T> table, int index) {
    require(0 <= index && index < table.size(), "table-range", "a table has no row %s", index);
    return table.get(index);
  }
}
