package org.tracecert.formats.c;

import java.util.Objects;
import org.tracecert.formats.c.CSyntax.Call;
import org.tracecert.formats.c.CSyntax.Name;
import org.tracecert.formats.c.CSyntax.Pointee;

/** A call of a primitive, whose arguments {@link CodeCheck} has found to be of the right kinds. */
record Invocation(StatementRun statement, Call call) {
  /** Evaluates an argument. Each use makes its events again. */
  CValue value(int index) {
    return statement.evaluate(call.arguments().get(index));
  }

  /** Evaluates the address of an argument such as {@code *x}. */
  CValue place(int index) {
    return statement.evaluate(((Pointee) call.arguments().get(index)).address());
  }

  COperator operator(int index) {
    return Objects.requireNonNull(COperator.spelled(word(index)));
  }

  /** The set of a memory order. One that the call leaves out is {@code seq_cst}. */
  String order(int index) {
    return index < call.arguments().size()
        ? Objects.requireNonNull(C11Primitives.ORDERS.get(word(index)))
        : "SC";
  }

  private String word(int index) {
    return ((Name) call.arguments().get(index)).text();
  }
}
