package org.tracecert.certificates.litmus.legacy.check;

/**
 * A register's content, with the reads that it depends on. Sets of a thread's events are bit masks.
 *
 * @param term the value
 * @param reads where it comes from through registers and memory ({@code dtrm})
 * @param picks those, and the reads that decided a selection on the way ({@code pick-dtrm})
 * @param fixed whether it was computed from constants alone
 */
record Value(Term term, long reads, long picks, boolean fixed) {

  static Value constant(long number) {
    return new Value(new Term.Known(number), 0, 0, true);
  }
}
