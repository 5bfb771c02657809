package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.List;
import org.tracecert.certificates.programs.Formula;

/**
 * A While program as it is written. Formulas refer to variables by their index in the list.
 *
 * @param variables in order of appearance. The cells of an array are consecutive, and are named
 *     {@code a[0]}, {@code a[1]}, …
 */
public record WhileSource(List<Variable> variables, SourceStatement body) {

  /**
   * A variable, a cell of an array or a lock.
   *
   * @param name a register name that several threads use is qualified, as in {@code 0:r}
   * @param shared false for a register, which one thread alone uses
   */
  public record Variable(String name, BigInteger initial, boolean shared) {}

  /** The threads that start at the beginning. A program with registers has no others. */
  public List<SourceStatement> threads() {
    return body instanceof SourceStatement.Parallel all ? all.parts() : List.of(body);
  }

  /** Whether the formula is a shared variable or a cell of an array, and nothing more. */
  public boolean isMemory(Formula formula) {
    return formula instanceof Formula.Element
        || (formula instanceof Formula.Variable variable
            && variables.get(variable.index()).shared());
  }
}
