package org.tracecert.certificates.programs.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.programs.Instruction;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.check.Term.Action;
import org.tracecert.certificates.programs.check.Term.Kind;

/** The reordering semantics (thesis, Definition 5.19), with the store buffers of §5.7. */
final class Machine {

  record Configuration(Term program, List<BigInteger> state) {}

  /** A step, with the value that it assigns, loads, stores or tests, and what it has passed. */
  record Step(Configuration next, BigInteger value, List<Action> overtaken) {}

  final Terms terms;
  final Actions actions;
  final Configuration start;

  Machine(ProgramProblem problem, Allowance allowance) {
    this.terms = new Terms(allowance);
    this.actions = new Actions(problem);
    this.start =
        new Configuration(
            terms.of(problem.program()),
            problem.variables().stream().map(ProgramProblem.Declaration::initial).toList());
  }

  /** The step of the action at a position, unless it is blocked or is a test that fails. */
  Optional<Step> step(Configuration from, int position, Action action) {
    List<BigInteger> state = from.state();
    if (actions.instruction(action) instanceof Instruction.Test test
        && Formulas.value(test.condition(), state).signum() == 0) {
      return Optional.empty();
    }
    Derivative derivative = new Derivative(action, state);
    Term rest = derivative.of(from.program(), position);
    if (rest.kind() == Kind.FAIL) {
      return Optional.empty();
    }
    List<Action> overtaken = new ArrayList<>();
    derivative.contexts.forEach(context -> context.addActionsTo(overtaken));
    BigInteger value = value(action, overtaken, state);
    if (actions.target(action) != Actions.NONE && !actions.buffers(action)) {
      state = new ArrayList<>(state);
      state.set(actions.target(action), value);
    }
    return Optional.of(new Step(new Configuration(rest, state), value, overtaken));
  }

  /**
   * A load takes the value of the last commit to its address that it overtakes, if there is one.
   */
  private BigInteger value(Action action, List<Action> overtaken, List<BigInteger> state) {
    Instruction instruction = actions.instruction(action);
    if (action.buffered() != null) {
      return action.buffered();
    } else if (instruction instanceof Instruction.Assign assign) {
      return Formulas.value(assign.value(), state);
    } else if (instruction instanceof Instruction.Test test) {
      return Formulas.value(test.condition(), state);
    } else if (instruction instanceof Instruction.Store store) {
      return Formulas.value(store.value(), state);
    } else if (instruction instanceof Instruction.Load load) {
      BigInteger loaded = state.get(load.address());
      for (Action earlier : overtaken) {
        if (earlier.buffered() != null && actions.target(earlier) == load.address()) {
          loaded = earlier.buffered();
        }
      }
      return loaded;
    }
    return BigInteger.ZERO;
  }

  /** What remains of a program when one of its actions has run. */
  private final class Derivative {
    private final Action action;
    private final List<BigInteger> state;

    /** What is left of each context that the action has passed, from the left. */
    final List<Term> contexts = new ArrayList<>();

    Derivative(Action action, List<BigInteger> state) {
      this.action = action;
      this.state = state;
    }

    Term of(Term e, int position) {
      if (e.kind() == Kind.ACTION) {
        return actions.buffers(action)
            ? terms.action(new Action(action.instruction(), value(action, List.of(), state)))
            : terms.skip;
      }
      boolean inLeft = position < e.left().size;
      int inRight = position - e.left().size;
      return switch (e.kind()) {
        case CHOICE -> inLeft ? of(e.left(), position) : of(e.right(), inRight);
        case PARALLEL ->
            inLeft
                ? terms.parallel(of(e.left(), position), e.right())
                : terms.parallel(e.left(), of(e.right(), inRight));
        case SEQUENCE ->
            inLeft
                ? terms.sequence(of(e.left(), position), e.right())
                : behind(e.left(), e.right(), inRight);
        default -> terms.sequence(behind(e, e.left(), position), e);
      };
    }

    /** The action is in {@code e}, and overtakes {@code context}. */
    private Term behind(Term context, Term e, int position) {
      Term passed = reorderable(context);
      contexts.add(passed);
      return passed.kind() == Kind.FAIL ? passed : terms.sequence(passed, of(e, position));
    }

    /** Definition 5.13: what the action cannot overtake becomes 0. */
    private Term reorderable(Term e) {
      return switch (e.kind()) {
        case FAIL, SKIP -> e;
        case ACTION -> actions.mayOvertake(e.action(), action) ? e : terms.fail;
        case SEQUENCE -> terms.sequence(reorderable(e.left()), reorderable(e.right()));
        case CHOICE -> terms.choice(reorderable(e.left()), reorderable(e.right()));
        case PARALLEL -> terms.parallel(reorderable(e.left()), reorderable(e.right()));
        case STAR -> terms.star(reorderable(e.left()));
      };
    }
  }
}
