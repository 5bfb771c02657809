package org.tracecert.formats.c;

import java.util.List;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.formats.c.CSyntax.Assignment;
import org.tracecert.formats.c.CSyntax.Block;
import org.tracecert.formats.c.CSyntax.Evaluation;
import org.tracecert.formats.c.CSyntax.Expression;
import org.tracecert.formats.c.CSyntax.If;
import org.tracecert.formats.c.CSyntax.Name;
import org.tracecert.formats.c.CSyntax.Pointee;
import org.tracecert.formats.c.CSyntax.Statement;
import org.tracecert.formats.c.CSyntax.While;
import org.tracecert.formats.lowering.TestTooLarge;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/**
 * Runs a thread's statements on all paths at once. A control dependency leads from a condition to
 * the events inside its statement, and to none after it. It also passes through a variable that is
 * assigned there, to a later condition on that variable.
 */
final class FunctionRun {
  private static final int MAX_STATEMENTS = 1_000_000;
  private static final int MAX_DEPTH = 400;

  private final ThreadRun run;
  private final boolean tagsAtomics;

  /** It depends on all that the variables in the enclosing conditions do. */
  private Word deciding;

  private int statements;
  private int depth;

  FunctionRun(ThreadRun run, boolean tagsAtomics) {
    this.run = run;
    this.tagsAtomics = tagsAtomics;
    this.deciding = run.constant(0);
  }

  void perform(Statement statement) {
    if (!run.isReached()) {
      return;
    } else if (++statements > MAX_STATEMENTS) {
      throw new TestTooLarge("a thread runs for more than " + MAX_STATEMENTS + " statements");
    }
    if (statement instanceof Block block) {
      block.statements().forEach(this::perform);
    } else if (statement instanceof Assignment assignment) {
      assign(assignment.target(), assignment.value());
    } else if (statement instanceof If choice) {
      branch(choice.condition(), () -> perform(choice.then()), () -> perform(choice.otherwise()));
    } else if (statement instanceof While loop) {
      repeat(loop, 0);
    } else {
      Expression expression = ((Evaluation) statement).expression();
      begin(expression).evaluate(expression);
    }
  }

  private StatementRun begin(Expression first) {
    return new StatementRun(run, first.offset(), tagsAtomics);
  }

  private void assign(Expression target, Expression value) {
    StatementRun statement = begin(target);
    if (target instanceof Name name) {
      run.keep(name.text(), statement.evaluate(value).word().pickedBy(deciding));
    } else {
      CValue address = statement.evaluate(((Pointee) target).address());
      statement.write(address, statement.evaluate(value), List.of());
    }
  }

  /** Each round lies inside the one before, and so depends on all conditions so far. */
  private void repeat(While loop, int rounds) {
    Runnable round =
        () -> {
          if (rounds == run.unroll()) {
            run.stop(Cause.LOOP, "a loop runs more than " + rounds + " times");
          } else {
            perform(loop.body());
            repeat(loop, rounds + 1);
          }
        };
    branch(loop.condition(), round, () -> {});
  }

  private void branch(Expression condition, Runnable ifTrue, Runnable ifFalse) {
    if (++depth > MAX_DEPTH) {
      throw new TestTooLarge("rounds of loops are nested more than " + MAX_DEPTH + " deep");
    }
    StatementRun statement = begin(condition);
    Word holds = statement.evaluate(condition).word();
    Word variables = statement.variablesRead().withPicks();
    Word outer = deciding;
    deciding = outer.alsoFrom(variables);
    run.controlledBy(
        variables.alsoFrom(statement.memoryRead()), () -> run.when(holds, ifTrue, ifFalse));
    deciding = outer;
    depth--;
  }
}
