package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.require;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;

/** Checks that a problem is a program of its model. */
final class WhileSyntaxRules {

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
  private final boolean tso;
  private final BitSet placed = new BitSet();
  private final BitSet addresses = new BitSet();
  private final BitSet registersOfEarlierThreads = new BitSet();
  private final BitSet registers = new BitSet();

  private WhileSyntaxRules(ProgramProblem problem) {
    this.problem = problem;
    this.tso = problem.model() == ReorderingModel.TSO;
  }

  static void check(ProgramProblem problem) {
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
    List<WhileStatement> threads =
        problem.program() instanceof WhileStatement.Parallel all
            ? all.parts()
            : List.of(problem.program());
    for (WhileStatement thread : threads) {
      statement(thread);
      require(
          !tso || !registers.intersects(registersOfEarlierThreads),
          "tso-registers",
          "two threads use one register");
      registersOfEarlierThreads.or(registers);
      registers.clear();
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
        !(tso && statement instanceof WhileStatement.Parallel),
        "tso-threads",
        "under TSO a thread cannot start threads");
    statement.parts().forEach(this::statement);
  }

  private void instruction(WhileInstruction instruction) {
    if (instruction instanceof WhileInstruction.Assign assign) {
      registers.set(variable(assign.target()));
      number(assign.value());
    } else if (instruction instanceof WhileInstruction.Test test) {
      condition(test.condition());
    } else if (instruction instanceof WhileInstruction.Load load) {
      registers.set(variable(load.register()));
      address(load.address());
    } else if (instruction instanceof WhileInstruction.Store store) {
      address(store.address());
      number(store.value());
    }
  }

  private void address(int index) {
    require(tso, "tso-only", "only TSO has loads and stores");
    addresses.set(variable(index));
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
      registers.set(variable(variable.index()));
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
