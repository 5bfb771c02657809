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

  /** Arm's carry after a subtraction is 1 if there was no borrow. */
  ConditionFlags withCarryInverted() {
    return new ConditionFlags(negative, zero, carry.isZero(), overflow);
  }

  /** After a subtraction, whether the left operand was the smaller signed number. */
  Word less() {
    return negative.xor(overflow);
  }
}
