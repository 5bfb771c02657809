package org.tracecert.smt.programs;

import static org.tracecert.smt.Terms.apply;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.smt.Terms;

/** The instructions of a problem as SMT terms over a state, which is a term for each variable. */
final class SymbolicEffects {

  /** The target of a test or a fence. */
  static final int NOWHERE = -1;

  private final ProgramProblem problem;
  private final List<Integer> targets = new ArrayList<>();
  private final List<Formula> sources = new ArrayList<>();
  private final List<Set<Integer>> reads = new ArrayList<>();
  private final Set<Integer> addresses = new HashSet<>();
  private final Set<Integer> registers = new HashSet<>();
  private boolean linear = true;

  SymbolicEffects(ProgramProblem problem) {
    this.problem = problem;
    problem.instructions().forEach(this::add);
    Unstatable.unless(
        problem.model() == ReorderingModel.TSO
            ? Collections.disjoint(addresses, registers)
            : addresses.isEmpty(),
        "loads and stores are for TSO's shared variables only");
  }

  String logic() {
    return linear ? "QF_LIA" : "QF_NIA";
  }

  WhileInstruction instruction(SymbolicResidual leaf) {
    return problem.instructions().get(leaf.instruction());
  }

  /** Whether this is a store that has yet to put its value in the buffer. */
  boolean buffers(SymbolicResidual leaf) {
    return leaf.kind() == SymbolicResidual.Kind.DO
        && instruction(leaf) instanceof WhileInstruction.Store;
  }

  /** The variable that the instruction writes; a store, by its commit. */
  int target(SymbolicResidual leaf) {
    return targets.get(leaf.instruction());
  }

  /** The value that the instruction computes, where no commit forwards one to it. */
  String value(SymbolicResidual leaf, List<String> state) {
    return leaf.kind() == SymbolicResidual.Kind.COMMIT
        ? leaf.buffered()
        : number(sources.get(leaf.instruction()), state);
  }

  String guard(SymbolicResidual leaf, List<String> state) {
    return instruction(leaf) instanceof WhileInstruction.Test test
        ? truth(test.condition(), state)
        : Terms.TRUE;
  }

  /** The state once the instruction has run with this value. */
  List<String> after(SymbolicResidual leaf, String value, List<String> state) {
    List<String> next = new ArrayList<>(state);
    if (target(leaf) != NOWHERE && !buffers(leaf)) {
      next.set(target(leaf), value);
    }
    return next;
  }

  /** The relation θ of the model. */
  boolean mayOvertake(SymbolicResidual earlier, SymbolicResidual later) {
    WhileInstruction a = instruction(earlier);
    WhileInstruction b = instruction(later);
    boolean unread = !reads.get(earlier.instruction()).contains(target(later));
    if (problem.model() == ReorderingModel.WHILE && a instanceof WhileInstruction.Assign) {
      return !(b instanceof WhileInstruction.Fence)
          && unread
          && target(earlier) != target(later)
          && !reads.get(later.instruction()).contains(target(earlier));
    }
    boolean local = b instanceof WhileInstruction.Load || b instanceof WhileInstruction.Assign;
    return problem.model() == ReorderingModel.TSO
        && (earlier.kind() == SymbolicResidual.Kind.COMMIT
            ? local || buffers(later)
            : a instanceof WhileInstruction.Test && local && unread);
  }

  private void add(WhileInstruction instruction) {
    if (instruction instanceof WhileInstruction.Assign assign) {
      add(variable(assign.target(), registers), assign.value(), registers);
    } else if (instruction instanceof WhileInstruction.Test test) {
      add(NOWHERE, test.condition(), registers);
    } else if (instruction instanceof WhileInstruction.Load load) {
      add(variable(load.register(), registers), new Formula.Variable(load.address()), addresses);
    } else if (instruction instanceof WhileInstruction.Store store) {
      add(variable(store.address(), addresses), store.value(), registers);
    } else {
      add(NOWHERE, new Formula.Constant(BigInteger.ZERO), registers);
    }
  }

  private void add(int target, Formula source, Set<Integer> kindRead) {
    Set<Integer> read = new HashSet<>();
    scan(source, read);
    kindRead.addAll(read);
    targets.add(target);
    sources.add(source);
    reads.add(read);
  }

  private int variable(int index, Set<Integer> found) {
    found.add(Objects.checkIndex(index, problem.variables().size()));
    return index;
  }

  private void scan(Formula formula, Set<Integer> read) {
    if (formula instanceof Formula.Variable variable) {
      variable(variable.index(), read);
    } else if (formula instanceof Formula.Not not) {
      scan(not.operand(), read);
    } else if (formula instanceof Formula.Binary binary) {
      linear &= !Set.of("*", "div", "mod").contains(symbol(binary.operator()));
      scan(binary.left(), read);
      scan(binary.right(), read);
    }
  }

  private static String number(Formula formula, List<String> state) {
    if (formula instanceof Formula.Constant constant) {
      return Terms.number(constant.value());
    } else if (formula instanceof Formula.Variable variable) {
      return state.get(variable.index());
    } else if (formula instanceof Formula.Binary binary && isArithmetic(binary)) {
      return apply(
          symbol(binary.operator()), number(binary.left(), state), number(binary.right(), state));
    }
    return Terms.ite(truth(formula, state), "1", "0");
  }

  private static String truth(Formula formula, List<String> state) {
    if (formula instanceof Formula.Not not) {
      return Terms.not(truth(not.operand(), state));
    } else if (formula instanceof Formula.Binary binary && !isArithmetic(binary)) {
      String symbol = symbol(binary.operator());
      return symbol.equals("and") || symbol.equals("or")
          ? apply(symbol, truth(binary.left(), state), truth(binary.right(), state))
          : apply(symbol, number(binary.left(), state), number(binary.right(), state));
    }
    return Terms.not(Terms.equal(number(formula, state), 0));
  }

  private static boolean isArithmetic(Formula.Binary binary) {
    return Set.of("+", "-", "*", "div", "mod").contains(symbol(binary.operator()));
  }

  private static String symbol(Formula.Operator operator) {
    return switch (operator) {
      case PLUS -> "+";
      case MINUS -> "-";
      case TIMES -> "*";
      case DIVIDE -> "div";
      case REMAINDER -> "mod";
      case EQUAL -> "=";
      case UNEQUAL -> "distinct";
      case LESS -> "<";
      case AT_MOST -> "<=";
      case GREATER -> ">";
      case AT_LEAST -> ">=";
      case AND -> "and";
      case OR -> "or";
    };
  }
}
