package org.tracecert.formats.litmus;

import org.tracecert.formats.lowering.Word;

/**
 * The four flags that arithmetic sets on AArch64 and x86. Each is 1 or 0.
 *
 * @param negative the result's top bit
 * @param zero whether the result is 0
 * @param carry whether the operation wrapped round on unsigned numbers: a carry, or a borrow
 * @param overflow whether it wrapped round on signed numbers
 */
record ConditionFlags(Word negative, Word zero, Word carry, Word overflow) {

  /** The flags of {@code left + right}. Operands are moved to the top of the word first. */
  static ConditionFlags ofSum(Word left, Word right, int bits) {
    Word a = left.shiftedLeft(64 - bits);
    Word b = right.shiftedLeft(64 - bits);
    Word sum = a.plus(b);
    Word overflow = a.xor(sum).and(b.xor(sum)).shiftedRight(63);
    return new ConditionFlags(sum.shiftedRight(63), sum.isZero(), sum.below(a), overflow);
  }

  /** The flags of {@code left - right}. The carry is x86's: 1 for a borrow. */
  static ConditionFlags ofDifference(Word left, Word right, int bits) {
    Word a = left.shiftedLeft(64 - bits);
    Word b = right.shiftedLeft(64 - bits);
    Word negative = a.minus(b).shiftedRight(63);
    return new ConditionFlags(negative, a.equalTo(b), a.below(b), negative.xor(a.less(b)));
  }

  /** The flags of {@code left + right + carry}, for a carry of 1 or 0. */
  static ConditionFlags ofSum(Word left, Word right, Word carry, int bits) {
    Word sum = left.plus(right).plus(carry);
    Word carries = left.and(right).or(left.or(right).and(sum.inverted()));
    Word overflows = left.xor(sum).and(right.xor(sum));
    return new ConditionFlags(
        topBit(sum, bits), sum.low(bits).isZero(), topBit(carries, bits), topBit(overflows, bits));
  }

  /** The flags of a logical operation, which clears the carry and the overflow. */
  static ConditionFlags ofLogic(Word result, int bits) {
    return new ConditionFlags(
        topBit(result, bits), result.low(bits).isZero(), result.and(0), result.and(0));
  }

  /** The four low bits of a number, from the highest to the lowest. */
  static ConditionFlags ofBits(Word number) {
    return new ConditionFlags(
        topBit(number, 4), topBit(number, 3), topBit(number, 2), topBit(number, 1));
  }

  static Word topBit(Word word, int bits) {
    return word.shiftedRight(bits - 1).and(1);
  }

  /** Arm's carry after a subtraction is 1 if there was no borrow. */
  ConditionFlags withCarryInverted() {
    return new ConditionFlags(negative, zero, carry.isZero(), overflow);
  }

  ConditionFlags pickedBy(Word decider) {
    return new ConditionFlags(
        negative.pickedBy(decider),
        zero.pickedBy(decider),
        carry.pickedBy(decider),
        overflow.pickedBy(decider));
  }

  /** After a subtraction, whether the left operand was the smaller signed number. */
  Word less() {
    return negative.xor(overflow);
  }
}
