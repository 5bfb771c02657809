package org.tracecert.questions.expressions;

import java.util.List;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.expressions.Specification;

/** Where a question gets its relation, its expression and its word from. */
public interface ExpressionSource {
  List<Input> inputs();

  /**
   * Reads all three.
   *
   * @throws InputException if one is bad
   */
  Specification read();

  /** As {@link #read}, and refuses a relation that depends on a context. */
  default Specification readFixed() {
    Specification read = read();
    if (read.alphabet().dependsOnContext()) {
      throw new InputException("derive and automaton need a fixed relation");
    }
    return read;
  }
}
