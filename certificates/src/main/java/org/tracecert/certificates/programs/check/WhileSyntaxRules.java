package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.require;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;

/** Checks that a problem is a program of its model. */
public final class WhileSyntaxRules {

  private static final Set<Formula.Operator> LOGICAL =
      Set.of(Formula.Operator.AND, Formula.Operator.OR);
  private static final Set<Formula.Operator> ARITHMETIC =
      Set.of(
          Formula.Operator.PLUS,
          Formula.Operator.MINUS,
          Formula.Operator.TIMES,
          Formula.Operator.DIVIDE,
          Formula.Operator.REMAINDER);

  private final ProgramProblem problem;
  private final boolean loadsAndStores;
  private final boolean assertions;
  private final BitSet placed = new BitSet();
  private final BitSet addresses = new BitSet();
  private final BitSet registersOfEarlierThreads = new BitSet();
  private final BitSet registers = new BitSet();

  /** What atomic operations use, which is shared memory or their own thread's registers. */
  private final BitSet atomicOfEarlierThreads = new BitSet();

  private final BitSet atomic = new BitSet();

  /** Where the variables of a formula are noted. */
  private BitSet operands = registers;

  private WhileSyntaxRules(ProgramProblem problem) {
    this.problem = problem;
    this.loadsAndStores = problem.model().hasLoadsAndStores();
    this.assertions = problem.hasAssertions();
  }

  public static void check(ProgramProblem problem) {
    new WhileSyntaxRules(problem).checkAll();
  }

  static void requireSmall(BigInteger value) {
    int bits = ProgramProblem.MAX_BITS;
    require(value.bitLength() <= bits, "value-size", "a value has more than %s bits", bits);
  }

  private void checkAll() {
    Set<String> names = new HashSet<>();
    for (ProgramProblem.Declaration variable : problem.variables()) {
      require(
          names.add(variable.name()),
          "variable-names",
          "%s is listed twice",
          Printable.quoted(variable.name()));
      requireSmall(variable.initial());
    }
    for (WhileStatement thread : problem.threads()) {
      statement(thread);
      require(
          !loadsAndStores
              || !(registers.intersects(registersOfEarlierThreads)
                  || registers.intersects(atomicOfEarlierThreads)
                  || atomic.intersects(registersOfEarlierThreads)),
          "tso-registers",
          "two threads use one register");
      registersOfEarlierThreads.or(registers);
      atomicOfEarlierThreads.or(atomic);
      registers.clear();
      atomic.clear();
    }
    require(
        !addresses.intersects(registersOfEarlierThreads),
        "tso-addresses",
        "a variable is both a register and in shared memory");
    require(
        placed.cardinality() == problem.instructions().size(),
        "instruction-used",
        "instruction %s is not in the program",
        placed.nextClearBit(0));
    List<Integer> lines = problem.lines();
    require(
        lines == null ? !assertions : lines.size() == problem.instructions().size(),
        "source-lines",
        "a program with assertions gives the line of each instruction");
    if (problem.relation() != null) {
      RelationRules.check(problem, problem.relation());
    }
  }

  private void statement(WhileStatement statement) {
    if (statement instanceof WhileStatement.Do one) {
      int index = one.instruction();
      require(
          0 <= index && index < problem.instructions().size() && !placed.get(index),
          "instruction-once",
          "instruction %s does not exist, or is used twice",
          index);
      placed.set(index);
      instruction(problem.instructions().get(index));
    }
    require(
        !(loadsAndStores && statement instanceof WhileStatement.Parallel),
        "tso-threads",
        "under TSO and ARMv8 a thread cannot start threads");
    require(
        !(assertions && statement.equals(new WhileStatement.Choice(List.of()))),
        "assertion-swallowed",
        "the program 0 would swallow the assertions around it");
    statement.parts().forEach(this::statement);
  }

  private void instruction(WhileInstruction instruction) {
    if (instruction instanceof WhileInstruction.Assign assign) {
      cells(operands, assign.target(), assign.subscript());
      number(assign.value());
    } else if (instruction instanceof WhileInstruction.Test test) {
      condition(test.condition());
    } else if (instruction instanceof WhileInstruction.Assert check) {
      condition(check.condition());
    } else if (instruction instanceof WhileInstruction.Load load) {
      registers.set(variable(load.register()));
      address(load.address(), load.subscript());
      requireArm(load.ordering(), WhileInstruction.Ordering.ACQUIRE);
    } else if (instruction instanceof WhileInstruction.Store store) {
      address(store.address(), store.subscript());
      number(store.value());
      requireArm(store.ordering(), WhileInstruction.Ordering.RELEASE);
    } else if (instruction instanceof WhileInstruction.Barrier barrier) {
      requireArm(barrier.strength(), barrier.strength());
    } else if (instruction instanceof WhileInstruction.Atomic operation) {
      operands = atomic;
      condition(operation.condition());
      operation.assignments().forEach(this::instruction);
      operands = registers;
    }
  }

  private <T> void requireArm(@Nullable T used, T allowed) {
    require(
        used == null || (used.equals(allowed) && problem.model() == ReorderingModel.ARMV8),
        "armv8-only",
        "only ARMv8 has barriers, loads that acquire and stores that release");
  }

  private void address(int first, @Nullable Subscript subscript) {
    require(loadsAndStores, "tso-only", "only TSO and ARMv8 have loads and stores");
    cells(addresses, first, subscript);
  }

  private void cells(BitSet noted, int first, @Nullable Subscript subscript) {
    noted.set(variable(first));
    if (subscript != null) {
      require(
          0 < subscript.length() && subscript.length() <= problem.variables().size() - first,
          "array-range",
          "the array at variable %s is empty, or goes past the last variable",
          first);
      noted.set(first, first + subscript.length());
      number(subscript.index());
    }
  }

  private void number(Formula formula) {
    require(!isCondition(formula), "formula-sort", "a condition stands where a number belongs");
    formula(formula);
  }

  /** The constants 1 and 0 also stand for true and false. */
  private void condition(Formula formula) {
    boolean truth =
        formula instanceof Formula.Constant constant
            && (constant.value().signum() == 0 || constant.value().equals(BigInteger.ONE));
    require(
        truth || isCondition(formula), "formula-sort", "a number stands where a condition belongs");
    formula(formula);
  }

  private static boolean isCondition(Formula formula) {
    return formula instanceof Formula.Not
        || (formula instanceof Formula.Binary binary && !ARITHMETIC.contains(binary.operator()));
  }

  private void formula(Formula formula) {
    if (formula instanceof Formula.Constant constant) {
      requireSmall(constant.value());
    } else if (formula instanceof Formula.Variable variable) {
      operands.set(variable(variable.index()));
    } else if (formula instanceof Formula.Element cell) {
      cells(operands, cell.first(), cell.subscript());
    } else if (formula instanceof Formula.Not not) {
      condition(not.operand());
    } else if (formula instanceof Formula.Binary binary) {
      boolean divides =
          binary.operator() == Formula.Operator.DIVIDE
              || binary.operator() == Formula.Operator.REMAINDER;
      require(
          !divides || (binary.right() instanceof Formula.Constant by && by.value().signum() > 0),
          "divisor",
          "a divisor is not a positive constant");
      Consumer<Formula> operand =
          LOGICAL.contains(binary.operator()) ? this::condition : this::number;
      operand.accept(binary.left());
      operand.accept(binary.right());
    }
  }

  private int variable(int index) {
    require(
        0 <= index && index < problem.variables().size(),
        "variable-range",
        "there is no variable %s",
        index);
    return index;
  }
}
