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
import java.util.Optional;
import java.util.Set;
import org.tracecert.certificates.programs.ClosedSet;
import org.tracecert.certificates.programs.Instruction;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.Residual;
import org.tracecert.certificates.programs.check.Machine.Configuration;
import org.tracecert.certificates.programs.check.Term.Action;

/** Checks the closed set: no state but the listed ones is final. */
final class Closure {

  private record Member(int number, int pivot) {}

  private record Reduction(Term program, int pivot) {}

  private final ProgramProblem problem;
  private final Machine machine;
  private final List<Term> programs = new ArrayList<>();

  private final Map<Configuration, Member> members = new LinkedHashMap<>();
  private final Map<Reduction, BitSet> justified = new HashMap<>();

  private Closure(ProgramProblem problem, Machine machine) {
    this.problem = problem;
    this.machine = machine;
  }

  static void check(
      ProgramProblem problem, Machine machine, ClosedSet closed, Set<List<BigInteger>> listed) {
    Closure closure = new Closure(problem, machine);
    closed.residuals().forEach(row -> closure.programs.add(closure.term(row)));
    closed.values().forEach(WellFormed::requireSmall);
    for (int[] row : closed.configurations()) {
      closure.addMember(row, closed.values());
    }
    closure.checkClosed(listed);
  }

  /** Only members that a step has reached are expanded, so the work is that of a real search. */
  private void checkClosed(Set<List<BigInteger>> listed) {
    Member start = members.get(machine.start);
    require(start != null && start.number() == 0, "closed-start", "the start is not listed first");
    BitSet reached = new BitSet();
    members.forEach(
        (from, member) -> {
          int number = member.number();
          require(
              number == 0 || reached.get(number),
              "closed-reached",
              "no step leads to configuration %s from an earlier one",
              number);
          require(
              !from.program().nullable || listed.contains(from.state()),
              "closed-final",
              "configuration %s is final, and its state is not listed",
              number);
          followSteps(from, member, reached);
        });
  }

  private void followSteps(Configuration from, Member member, BitSet reached) {
    List<Action> actions = from.program().actions();
    BitSet positions = positionsToFollow(from.program(), member.pivot());
    for (int position = positions.nextSetBit(0);
        position >= 0;
        position = positions.nextSetBit(position + 1)) {
      stopIfInterrupted();
      Optional<Machine.Step> step = machine.step(from, position, actions.get(position));
      if (step.isPresent()) {
        Member next = members.get(step.get().next());
        if (next == null) {
          throw reject(
              "closed-step",
              "the step at position %s leads from configuration %s out of the set",
              position,
              member.number());
        }
        reached.set(next.number());
      }
    }
  }

  private BitSet positionsToFollow(Term program, int pivot) {
    if (pivot == ClosedSet.NO_PIVOT) {
      BitSet all = new BitSet();
      all.set(0, program.size);
      return all;
    }
    return justified.computeIfAbsent(
        new Reduction(program, pivot),
        key -> Pivot.firstPositions(machine.actions, program, pivot));
  }

  private void addMember(int[] row, List<BigInteger> values) {
    int number = members.size();
    require(
        row.length == ClosedSet.FIRST_VARIABLE + problem.variables().size(),
        "configuration-width",
        "configuration %s does not give one value to each variable",
        number);
    List<BigInteger> state = new ArrayList<>(problem.variables().size());
    for (int column = ClosedSet.FIRST_VARIABLE; column < row.length; column++) {
      state.add(entry(values, row[column]));
    }
    Member earlier =
        members.put(new Configuration(entry(programs, row[0]), state), new Member(number, row[1]));
    require(earlier == null, "configuration-once", "configuration %s is a repeat", number);
  }

  private Term term(Residual row) {
    Terms terms = machine.terms;
    if (row instanceof Residual.Do one) {
      entry(problem.instructions(), one.instruction());
      return terms.action(new Action(one.instruction(), null));
    } else if (row instanceof Residual.Commit commit) {
      require(
          entry(problem.instructions(), commit.instruction()) instanceof Instruction.Store,
          "commit-of-store",
          "instruction %s is not a store",
          commit.instruction());
      WellFormed.requireSmall(commit.value());
      return terms.action(new Action(commit.instruction(), commit.value()));
    } else if (row instanceof Residual.Sequence both) {
      // Nesting a row again would copy its left operand, which a few rows can make huge.
      Term first = entry(programs, both.left());
      require(
          first.kind() != Term.Kind.SEQUENCE,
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
