package org.tracecert.certificates.programs.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.check.WhileTerm.Action;
import org.tracecert.certificates.programs.check.WhileTerm.Kind;

/**
 * The reordering semantics (thesis, Definition 5.19), with the store buffers of §5.7. A state is
 * final if steps lead from the start to a configuration with that state whose program is nullable.
 * {@code Programs.agda} is the same definition.
 */
final class WhileSemantics {

  record Configuration(WhileTerm program, List<BigInteger> state) {}

  /** A step, with the value that it assigns, loads, stores or tests, and what it has passed. */
  record Step(Configuration next, BigInteger value, List<Action> overtaken) {}

  final WhileTerms terms;
  final ActionEffects actions;
  final Configuration start;

  WhileSemantics(ProgramProblem problem, Allowance allowance) {
    this.terms = new WhileTerms(allowance);
    this.actions = new ActionEffects(problem);
    this.start =
        new Configuration(
            terms.of(problem.program()),
            problem.variables().stream().map(ProgramProblem.Declaration::initial).toList());
  }

  /** The step of the action at a position, unless it is blocked or is a test that fails. */
  Optional<Step> step(Configuration from, int position, Action action) {
    List<BigInteger> state = from.state();
    if (actions.instruction(action) instanceof WhileInstruction.Test test
        && FormulaValues.value(test.condition(), state).signum() == 0) {
      return Optional.empty();
    }
    Derivative derivative = new Derivative(action, state);
    WhileTerm rest = derivative.of(from.program(), position);
    if (rest.kind == Kind.FAIL) {
      return Optional.empty();
    }
    List<Action> overtaken = new ArrayList<>();
    derivative.contexts.forEach(context -> context.addActionsTo(overtaken));
    BigInteger value = value(action, overtaken, state);
    if (actions.target(action) != ActionEffects.NONE && !actions.buffers(action)) {
      state = new ArrayList<>(state);
      state.set(actions.target(action), value);
    }
    return Optional.of(new Step(new Configuration(rest, state), value, overtaken));
  }

  /**
   * A load takes the value of the last commit to its address that it overtakes, if there is one.
   */
  private BigInteger value(Action action, List<Action> overtaken, List<BigInteger> state) {
    if (action.buffered() != null) {
      return action.buffered();
    }
    WhileInstruction instruction = actions.instruction(action);
    BigInteger value = FormulaValues.value(ActionEffects.formula(instruction), state);
    if (instruction instanceof WhileInstruction.Load load) {
      for (Action earlier : overtaken) {
        if (earlier.buffered() != null && actions.target(earlier) == load.address()) {
          value = earlier.buffered();
        }
      }
    }
    return value;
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
        return actions.buffers(action)
            ? terms.action(new Action(action.instruction(), value(action, List.of(), state)))
            : terms.skip;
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
