package org.tracecert.questions.expressions;

import java.util.List;
import org.tracecert.formats.Input;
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
}
