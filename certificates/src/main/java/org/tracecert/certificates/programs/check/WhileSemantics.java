package org.tracecert.certificates.programs.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileInstruction.Assert;
import org.tracecert.certificates.programs.WhileInstruction.Assign;
import org.tracecert.certificates.programs.WhileInstruction.Atomic;
import org.tracecert.certificates.programs.WhileInstruction.Load;
import org.tracecert.certificates.programs.WhileInstruction.Store;
import org.tracecert.certificates.programs.WhileInstruction.Test;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.certificates.programs.check.WhileTerm.Action;
import org.tracecert.certificates.programs.check.WhileTerm.Kind;

/**
 * The reordering semantics (thesis, Definition 5.19), with the store buffers of §5.7 and the ARMv8
 * of chapter 6. A state is final if steps lead from the start to a configuration with that state
 * whose program is nullable. A run fails at a step of an assertion whose condition is 0.
 */
final class WhileSemantics {

  /**
   * The state has a value for each variable. Under ARMv8 a second one follows for each: its bit t
   * says that thread t has made or read the latest store to the variable.
   */
  record Configuration(WhileTerm program, List<BigInteger> state) {}

  /** A step, with the value that it assigns, loads, stores or tests, and what it has passed. */
  record Step(Configuration next, BigInteger value, List<Action> overtaken, boolean fails) {}

  final WhileTerms terms;
  final ActionEffects actions;
  final Configuration start;
  private final boolean arm;
  private final int variables;
  private final int[] threadOf;

  WhileSemantics(ProgramProblem problem, Allowance allowance) {
    this.terms = new WhileTerms(allowance);
    this.actions = new ActionEffects(problem, allowance);
    this.arm = problem.model() == ReorderingModel.ARMV8;
    this.variables = problem.variables().size();
    this.threadOf = new int[problem.instructions().size()];
    List<WhileStatement> threads = problem.threads();
    for (int thread = 0; arm && thread < threads.size(); thread++) {
      for (Action action : terms.of(threads.get(thread)).actions()) {
        threadOf[action.instruction()] = thread;
      }
    }
    List<BigInteger> state = new ArrayList<>();
    problem.variables().forEach(variable -> state.add(variable.initial()));
    state.addAll(Collections.nCopies(arm ? variables : 0, BigInteger.ZERO));
    this.start = new Configuration(terms.of(problem.program()), state);
  }

  /** The values of the program's variables. */
  List<BigInteger> values(Configuration configuration) {
    return configuration.state().subList(0, variables);
  }

  /** The variable that the subscript of an action picks, if it has one. */
  @Nullable Integer cell(Action action, List<BigInteger> state) {
    return WhileLocation.of(actions.instruction(action))
        .filter(location -> location.subscript() != null)
        .map(location -> address(action, state))
        .orElse(null);
  }

  /** The steps of the action at a position: none if it is blocked, or its condition is 0. */
  List<Step> steps(Configuration from, int position, Action action) {
    List<BigInteger> state = from.state();
    WhileInstruction instruction = actions.instruction(action);
    if ((instruction instanceof Test test && !FormulaValues.holds(test.condition(), state))
        || (instruction instanceof Atomic atomic
            && !FormulaValues.holds(atomic.condition(), state))) {
      return List.of();
    } else if (arm) {
      return armSteps(from, position);
    }
    Derivative derivative = new Derivative(action, state);
    WhileTerm rest = derivative.of(from.program(), position);
    if (rest.kind == Kind.FAIL) {
      return List.of();
    }
    List<Action> overtaken = new ArrayList<>();
    derivative.contexts.forEach(context -> context.addActionsTo(overtaken));
    // A load takes the value of the last commit to its address that it overtakes, if there is one.
    BigInteger fixed = action.buffered();
    for (Action earlier : instruction instanceof Load ? overtaken : List.<Action>of()) {
      if (earlier.buffered() != null && address(earlier, state) == address(action, state)) {
        fixed = earlier.buffered();
      }
    }
    return List.of(execute(action, fixed, state, rest, overtaken));
  }

  /**
   * A load that a later load of its variable has overtaken must read the same store. So it needs
   * its thread to have seen the latest one, unless it is forwarded.
   */
  private List<Step> armSteps(Configuration from, int position) {
    ArmOvertaking overtaking = new ArmOvertaking(actions, from.state());
    List<Step> steps = new ArrayList<>();
    for (ArmDerivatives.Move move :
        new ArmDerivatives(terms, overtaking).moves(from.program(), position)) {
      Action action = move.mover().action();
      BigInteger forwarded = move.mover().forwarded();
      WhileInstruction instruction = actions.instruction(action);
      List<BigInteger> state = new ArrayList<>(from.state());
      if (ArmOvertaking.isAccess(instruction)) {
        int mark = variables + address(action, state);
        int thread = threadOf[action.instruction()];
        boolean readsMemory = instruction instanceof Load && forwarded == null;
        if (!overtaking.guessedRight(action)
            || (readsMemory && action.cell() != null && !state.get(mark).testBit(thread))) {
          continue;
        } else if (forwarded == null) {
          state.set(mark, (readsMemory ? state.get(mark) : BigInteger.ZERO).setBit(thread));
        }
      } else if (instruction instanceof Atomic atomic) {
        // Its writes are stores too. No load of its own thread waits, so that needs no mark.
        for (Assign assign : atomic.assignments()) {
          int written = new WhileLocation(assign.target(), assign.subscript()).in(state);
          state.set(variables + written, BigInteger.ZERO);
        }
      }
      steps.add(execute(action, forwarded, state, move.rest(), move.overtaken().actions()));
    }
    return steps;
  }

  /** Runs an action at the front. Its value is computed, unless it is {@code fixed}. */
  private Step execute(
      Action action,
      @Nullable BigInteger fixed,
      List<BigInteger> state,
      WhileTerm rest,
      List<Action> overtaken) {
    WhileInstruction instruction = actions.instruction(action);
    BigInteger value = fixed == null ? value(instruction, state) : fixed;
    List<BigInteger> next = new ArrayList<>(state);
    if (instruction instanceof Atomic atomic) {
      for (Assign assign : atomic.assignments()) {
        value = value(assign, state);
        WhileSyntaxRules.requireSmall(value);
        next.set(new WhileLocation(assign.target(), assign.subscript()).in(state), value);
      }
    } else if (instruction instanceof Load load) {
      next.set(load.register(), value);
    } else if (instruction instanceof Assign
        || (instruction instanceof Store && !actions.buffers(action))) {
      next.set(address(action, state), value);
    }
    boolean fails = instruction instanceof Assert && value.signum() == 0;
    return new Step(new Configuration(rest, next), value, overtaken, fails);
  }

  private static BigInteger value(WhileInstruction instruction, List<BigInteger> state) {
    if (instruction instanceof Assign assign) {
      return FormulaValues.value(assign.value(), state);
    } else if (instruction instanceof Store store) {
      return FormulaValues.value(store.value(), state);
    } else if (instruction instanceof Test test) {
      return FormulaValues.value(test.condition(), state);
    } else if (instruction instanceof Assert check) {
      return FormulaValues.value(check.condition(), state);
    }
    return instruction instanceof Load load
        ? state.get(new WhileLocation(load.address(), load.subscript()).in(state))
        : BigInteger.ZERO;
  }

  /** The variable of an assignment, a load, a store or a commit. */
  private int address(Action action, List<BigInteger> state) {
    return action.buffered() != null && action.cell() != null
        ? action.cell()
        : WhileLocation.of(actions.instruction(action)).orElseThrow().in(state);
  }

  /** What remains of a program when one of its actions has run. */
  private final class Derivative {
    private final Action action;
    private final List<BigInteger> state;

    /** What is left of each context that the action has passed, from the left. */
    final List<WhileTerm> contexts = new ArrayList<>();

    Derivative(Action action, List<BigInteger> state) {
      this.action = action;
      this.state = state;
    }

    WhileTerm of(WhileTerm e, int position) {
      if (e.kind == Kind.ACTION) {
        return actions.buffers(action) ? terms.action(commit()) : terms.skip;
      }
      boolean inLeft = position < e.left.size;
      int inRight = position - e.left.size;
      return switch (e.kind) {
        case CHOICE -> inLeft ? of(e.left, position) : of(e.right, inRight);
        case PARALLEL ->
            inLeft
                ? terms.parallel(of(e.left, position), e.right)
                : terms.parallel(e.left, of(e.right, inRight));
        case SEQUENCE ->
            inLeft
                ? terms.sequence(of(e.left, position), e.right)
                : behind(e.left, e.right, inRight);
        default -> terms.sequence(behind(e, e.left, position), e);
      };
    }

    private Action commit() {
      BigInteger value = value(actions.instruction(action), state);
      return new Action(action.instruction(), value, cell(action, state), List.of());
    }

    /** The action is in {@code e}, and overtakes {@code context}. */
    private WhileTerm behind(WhileTerm context, WhileTerm e, int position) {
      WhileTerm passed = reorderable(context);
      contexts.add(passed);
      return passed.kind == Kind.FAIL ? passed : terms.sequence(passed, of(e, position));
    }

    /** Definition 5.13: what the action cannot overtake becomes 0. */
    private WhileTerm reorderable(WhileTerm e) {
      return switch (e.kind) {
        case FAIL, SKIP -> e;
        case ACTION -> actions.mayOvertake(e.actionAt(0), action) ? e : terms.fail;
        case SEQUENCE -> terms.sequence(reorderable(e.left), reorderable(e.right));
        case CHOICE -> terms.choice(reorderable(e.left), reorderable(e.right));
        case PARALLEL -> terms.parallel(reorderable(e.left), reorderable(e.right));
        case STAR -> terms.star(reorderable(e.left));
      };
    }
  }
}
