package org.tracecert.engines.robustness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.engines.robustness.BufferedFinalStates.Machine;

/**
 * The problem that {@code run} reads under {@code tso}, executed in program order. A thread's
 * control is the list of statements that it has left.
 */
record RunThreads(ProgramProblem problem)
    implements BufferedFinalStates.Threads<List<WhileStatement>> {

  @Override
  public List<List<WhileStatement>> start() {
    return problem.program().parts().stream().map(List::of).toList();
  }

  @Override
  public Map<String, Integer> initialValues() {
    Map<String, Integer> values = new HashMap<>();
    problem
        .variables()
        .forEach(variable -> values.put(variable.name(), variable.initial().intValueExact()));
    return values;
  }

  @Override
  public boolean hasEnded(int thread, List<WhileStatement> left) {
    return left.isEmpty();
  }

  @Override
  public void steps(
      Machine<List<WhileStatement>> machine, int thread, List<Machine<List<WhileStatement>>> next) {
    List<WhileStatement> left = machine.controls().get(thread);
    if (left.isEmpty()) {
      next.add(machine);
      return;
    }
    WhileStatement first = left.get(0);
    List<WhileStatement> rest = left.subList(1, left.size());
    if (first instanceof WhileStatement.Do one) {
      WhileInstruction instruction = problem.instructions().get(one.instruction());
      if (isPossible(machine, thread, instruction)) {
        next.add(perform(machine, thread, instruction).at(thread, rest));
      }
    } else if (first instanceof WhileStatement.Sequence) {
      steps(machine.at(thread, join(first.parts(), rest)), thread, next);
    } else if (first instanceof WhileStatement.Repeat) {
      steps(machine.at(thread, rest), thread, next);
      steps(machine.at(thread, join(first.parts(), left)), thread, next);
    } else {
      first
          .parts()
          .forEach(part -> steps(machine.at(thread, join(List.of(part), rest)), thread, next));
    }
  }

  private boolean isPossible(Machine<?> machine, int thread, WhileInstruction instruction) {
    ToIntFunction<Integer> values = index -> machine.read(thread, name(index));
    if (instruction instanceof WhileInstruction.Test test) {
      return value(test.condition(), values) != 0;
    } else if (instruction instanceof WhileInstruction.Assert assertion) {
      return value(assertion.condition(), values) != 0;
    } else if (instruction instanceof WhileInstruction.Atomic atomic) {
      return machine.isDrained(thread) && value(atomic.condition(), values) != 0;
    }
    return machine.isDrained(thread) || !(instruction instanceof WhileInstruction.Fence);
  }

  private <C> Machine<C> perform(Machine<C> machine, int thread, WhileInstruction instruction) {
    ToIntFunction<Integer> values = index -> machine.read(thread, name(index));
    if (instruction instanceof WhileInstruction.Load load) {
      return machine.set(
          name(load.register()), values.applyAsInt(cell(load.address(), load.subscript(), values)));
    } else if (instruction instanceof WhileInstruction.Store store) {
      return machine.buffer(
          thread,
          name(cell(store.address(), store.subscript(), values)),
          value(store.value(), values));
    }
    List<WhileInstruction.Assign> assignments =
        instruction instanceof WhileInstruction.Atomic atomic
            ? atomic.assignments()
            : instruction instanceof WhileInstruction.Assign assign ? List.of(assign) : List.of();
    Machine<C> after = machine;
    for (WhileInstruction.Assign assign : assignments) {
      after =
          after.set(
              name(cell(assign.target(), assign.subscript(), values)),
              value(assign.value(), values));
    }
    return after;
  }

  private String name(int variable) {
    return problem.variables().get(variable).name();
  }

  private static int cell(int first, @Nullable Subscript subscript, ToIntFunction<Integer> values) {
    return subscript == null
        ? first
        : first + Math.floorMod(value(subscript.index(), values), subscript.length());
  }

  private static int value(Formula formula, ToIntFunction<Integer> values) {
    if (formula instanceof Formula.Constant constant) {
      return constant.value().intValueExact();
    } else if (formula instanceof Formula.Variable variable) {
      return values.applyAsInt(variable.index());
    } else if (formula instanceof Formula.Element element) {
      return values.applyAsInt(cell(element.first(), element.subscript(), values));
    } else if (formula instanceof Formula.Not not) {
      return bit(value(not.operand(), values) == 0);
    }
    Formula.Binary binary = (Formula.Binary) formula;
    int a = value(binary.left(), values);
    int b = value(binary.right(), values);
    return switch (binary.operator()) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDE -> Math.floorDiv(a, b);
      case REMAINDER -> Math.floorMod(a, b);
      case EQUAL -> bit(a == b);
      case UNEQUAL -> bit(a != b);
      case LESS -> bit(a < b);
      case AT_MOST -> bit(a <= b);
      case GREATER -> bit(a > b);
      case AT_LEAST -> bit(a >= b);
      case AND -> bit(a != 0 && b != 0);
      case OR -> bit(a != 0 || b != 0);
    };
  }

  private static int bit(boolean holds) {
    return holds ? 1 : 0;
  }

  private static List<WhileStatement> join(List<WhileStatement> first, List<WhileStatement> rest) {
    return Stream.concat(first.stream(), rest.stream()).toList();
  }
}
