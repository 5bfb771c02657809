package org.tracecert.formats.c;

import org.tracecert.formats.lowering.Word;

/**
 * The result of an expression. The events of one statement are in program order only as far as
 * their values flow, so the two reads of {@code *x + *y} are not.
 *
 * @param word the value, with the reads that it depends on
 * @param earlier the events of its statement that come before any event that uses it
 */
record CValue(Word word, Word earlier) {
  CValue apply(COperator operator, CValue right) {
    return new CValue(operator.apply(word, right.word), earlier).after(right);
  }

  CValue with(Word other) {
    return new CValue(other, earlier);
  }

  /** The same value, but only once the other is there. */
  CValue after(CValue other) {
    return new CValue(word, earlier.alsoFrom(other.earlier));
  }

  /** The same value, which now also depends on all that the other does. */
  CValue alsoFrom(CValue other) {
    return with(word.alsoFrom(other.word)).after(other);
  }

  CValue independent() {
    return with(word.independent());
  }
}
