package org.tracecert.formats.litmus;

import org.tracecert.certificates.relational.ValueTerm.Operator;
import org.tracecert.formats.lowering.Word;

/** Operations on the low {@code bits} bits of a word, whose other bits must be 0. */
final class WordBits {
  private WordBits() {}

  /** By an amount below {@code bits}. The result may have other bits set, which a write drops. */
  static Word shifted(String how, Word value, Word amount, int bits) {
    return switch (how) {
      case "LSL" -> value.apply(Operator.SHIFT_LEFT, amount);
      case "LSR" -> value.apply(Operator.SHIFT_RIGHT_UNSIGNED, amount);
      case "ASR" -> value.signed(bits).apply(Operator.SHIFT_RIGHT, amount);
      case "ROR" -> {
        Word back = negated(amount).and(bits - 1);
        yield shifted("LSR", value, amount, bits).or(shifted("LSL", value, back, bits));
      }
      default -> throw new IllegalArgumentException("there is no shift " + how);
    };
  }

  static Word negated(Word value) {
    return value.inverted().plus(1);
  }

  /** Within each group of {@code group} bits, the units of {@code unit} bits in reverse order. */
  static Word reversed(Word value, int unit, int group) {
    Word result = value;
    for (int half = unit; half < group; half *= 2) {
      long lowHalves = Long.divideUnsigned(-1L, (1L << half) + 1);
      result = result.and(lowHalves).shiftedLeft(half).or(result.shiftedRight(half).and(lowHalves));
    }
    return result;
  }

  static Word leadingZeros(Word value, int bits) {
    Word count = value.isZero();
    for (int shift = 1; shift < bits; shift++) {
      count = count.plus(value.shiftedRight(shift).isZero());
    }
    return count;
  }

  /** The upper 64 bits of the unsigned product, by long multiplication of halves. */
  static Word highProduct(Word left, Word right) {
    Word lowest = left.low(32).times(right.low(32));
    Word middle = left.shiftedRight(32).times(right.low(32)).plus(lowest.shiftedRight(32));
    Word other = left.low(32).times(right.shiftedRight(32)).plus(middle.low(32));
    Word highest = left.shiftedRight(32).times(right.shiftedRight(32));
    return highest.plus(middle.shiftedRight(32)).plus(other.shiftedRight(32));
  }

  /** A negative factor, read as unsigned, has added the other factor to the upper half. */
  static Word signedHighProduct(Word left, Word right) {
    Word excess = left.shiftedRight(63).times(right).plus(right.shiftedRight(63).times(left));
    return highProduct(left, right).minus(excess);
  }
}
