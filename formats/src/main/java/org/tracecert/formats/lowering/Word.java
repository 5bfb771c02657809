package org.tracecert.formats.lowering;

import java.util.OptionalLong;
import org.tracecert.certificates.relational.ValueTerm.Operator;

/**
 * A 64-bit value in a thread, with what it depends on. Dependencies are syntactic: {@code a.xor(a)}
 * is 0, and still depends on {@code a}. A comparison gives 1 or 0, and a word holds as a condition
 * when it is not 0.
 */
public final class Word {
  private final ValueTable values;
  final int term;
  final Provenance provenance;

  Word(ValueTable values, int term, Provenance provenance) {
    this.values = values;
    this.term = term;
    this.provenance = provenance;
  }

  static Word constant(ValueTable values, long value) {
    return new Word(values, values.constant(value), Provenance.CONSTANT);
  }

  /** The value, if it is the same in every execution. */
  public OptionalLong known() {
    return values.isConstant(term) ? OptionalLong.of(values.valueOf(term)) : OptionalLong.empty();
  }

  public Word apply(Operator operator, Word right) {
    return new Word(
        values,
        values.apply(operator, term, right.term),
        provenance.union(right.provenance, values));
  }

  public Word apply(Operator operator, long right) {
    return new Word(values, values.apply(operator, term, values.constant(right)), provenance);
  }

  public Word plus(Word right) {
    return apply(Operator.ADD, right);
  }

  public Word plus(long right) {
    return apply(Operator.ADD, right);
  }

  public Word minus(Word right) {
    return apply(Operator.SUB, right);
  }

  public Word times(Word right) {
    return apply(Operator.MUL, right);
  }

  public Word and(Word right) {
    return apply(Operator.AND, right);
  }

  public Word and(long right) {
    return apply(Operator.AND, right);
  }

  public Word or(Word right) {
    return apply(Operator.OR, right);
  }

  public Word xor(Word right) {
    return apply(Operator.XOR, right);
  }

  /** Every bit flipped. */
  public Word inverted() {
    return apply(Operator.XOR, -1);
  }

  public Word shiftedLeft(int bits) {
    return apply(Operator.SHIFT_LEFT, bits);
  }

  /** Shifted right, with zeros coming in. */
  public Word shiftedRight(int bits) {
    return apply(Operator.SHIFT_RIGHT_UNSIGNED, bits);
  }

  /** The low bits, from 1 to 64 of them, extended by zeros. */
  public Word low(int bits) {
    return and(-1L >>> (Long.SIZE - bits));
  }

  /** The low bits, from 1 to 64 of them, extended by their sign. */
  public Word signed(int bits) {
    return shiftedLeft(Long.SIZE - bits).apply(Operator.SHIFT_RIGHT, Long.SIZE - bits);
  }

  public Word equalTo(Word right) {
    return apply(Operator.EQUAL, right);
  }

  /** The signed comparison. */
  public Word less(Word right) {
    return apply(Operator.LESS, right);
  }

  /** The unsigned comparison. */
  public Word below(Word right) {
    return apply(Operator.LESS_UNSIGNED, right);
  }

  /** 1 for 0, and otherwise 0. */
  public Word isZero() {
    return apply(Operator.EQUAL, 0);
  }

  /** One of two words by this condition. The result depends on all three. */
  public Word select(Word ifTrue, Word ifFalse) {
    return new Word(values, values.select(term, ifTrue.term, ifFalse.term), provenance)
        .alsoFrom(ifTrue)
        .alsoFrom(ifFalse);
  }

  /** The same value, which now also depends on all that the other does. */
  public Word alsoFrom(Word other) {
    return new Word(values, term, provenance.union(other.provenance, values));
  }

  /** The same value, chosen by the other's events: {@code iico_ctrl}, and a pick dependency. */
  public Word pickedBy(Word decider) {
    return new Word(values, term, provenance.union(decider.provenance.asDecider(), values));
  }

  /** The same value, whose pick dependencies now count as plain ones. */
  public Word withPicks() {
    return with(provenance.withPicks());
  }

  /** The same value, depending on nothing. A loop on it has a bound, even if it is a constant. */
  public Word independent() {
    return with(Provenance.OPAQUE);
  }

  Word with(Provenance other) {
    return new Word(values, term, other);
  }

  Word meet(Word other, PathMeeting meeting) {
    if (term == other.term && provenance.equals(other.provenance)) {
      return this;
    }
    return new Word(
        values,
        values.select(meeting.tookFirst(), term, other.term),
        provenance.meet(other.provenance, meeting, term == other.term));
  }
}
