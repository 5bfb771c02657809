package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.function.Function;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.formats.InputException;

/** Reads integers within the size that a certificate allows. */
final class Integers {

  private Integers() {}

  static BigInteger parse(String digits, Function<String, InputException> error) {
    // A decimal digit holds more than one bit, so the first test spares converting a huge number.
    if (digits.length() > ProgramProblem.MAX_BITS
        || new BigInteger(digits).bitLength() > ProgramProblem.MAX_BITS) {
      throw error.apply("the number is past the limit of " + ProgramProblem.MAX_BITS + " bits");
    }
    return new BigInteger(digits);
  }
}
