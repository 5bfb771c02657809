package org.tracecert.certificates.programs.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.Formula.Operator;

class FormulaValuesTest {
  private static final Formula X = new Formula.Variable(0);
  private static final Formula Y = new Formula.Variable(1);

  /** The values for x = -7, 0, 2 and 5, with y as given. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      PLUS,      2, -5 2 4 7
      MINUS,     2, -9 -2 0 3
      TIMES,     2, -14 0 4 10
      DIVIDE,    2, -4 0 1 2
      REMAINDER, 3, 2 0 2 2
      EQUAL,     2, 0 0 1 0
      UNEQUAL,   2, 1 1 0 1
      LESS,      2, 1 1 0 0
      AT_MOST,   2, 1 1 1 0
      GREATER,   2, 0 0 0 1
      AT_LEAST,  2, 0 0 1 1
      AND,       0, 0 0 0 0
      AND,      -2, 1 0 1 1
      OR,        0, 1 0 1 1
      OR,       -2, 1 1 1 1
      """)
  void operators(Operator operator, BigInteger y, String values) {
    Formula formula = new Formula.Binary(operator, X, Y);
    assertThat(
            Stream.of(-7, 0, 2, 5)
                .map(
                    x -> FormulaValues.value(formula, List.of(BigInteger.valueOf(x), y)).toString())
                .collect(Collectors.joining(" ")))
        .isEqualTo(values);
  }

  @Test
  void variablesAreFoundOnBothSidesAndUnderNegation() {
    assertThat(
            WhileFootprint.of(new Formula.Binary(Operator.OR, Y, new Formula.Not(X))).stream()
                .toArray())
        .containsExactly(0, 1);
  }
}
