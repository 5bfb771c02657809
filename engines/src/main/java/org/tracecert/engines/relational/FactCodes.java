package org.tracecert.engines.relational;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.tracecert.certificates.relational.CaseFact;
import org.tracecert.certificates.relational.CaseFact.Pair;
import org.tracecert.certificates.relational.CaseFact.Reads;
import org.tracecert.certificates.relational.CaseFact.Truth;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.engines.LimitReached;

/** Numbers the facts of a problem densely: truths first, then sources, then pairs of choices. */
final class FactCodes {
  private static final int MAX_PAIRS = 1 << 25;

  private final int events;
  private final int firstSource;
  private final int firstPair;

  /** The model's choices, as indexes of its terms. A choice is numbered by its place here. */
  final int[] choices;

  FactCodes(RelationalProblem problem) {
    this.events = problem.program().events().size();
    this.firstSource = 2 * problem.program().values().size();
    this.firstPair = firstSource + events * events;
    IntArrayList found = new IntArrayList();
    List<RelationTerm> terms = problem.model().terms();
    for (int term = 0; term < terms.size(); term++) {
      if (terms.get(term) instanceof RelationTerm.Order
          || terms.get(term) instanceof RelationTerm.Subset) {
        found.add(term);
      }
    }
    this.choices = found.toIntArray();
    if (2L * choices.length * events * events > MAX_PAIRS) {
      throw new LimitReached("the model makes too many choices for a test of this size");
    }
  }

  int count() {
    return pair(choices.length, 0, 0, false);
  }

  static int truth(int term, boolean holds) {
    return 2 * term + (holds ? 1 : 0);
  }

  int reads(int read, int write) {
    return firstSource + read * events + write;
  }

  int pair(int choice, int from, int to, boolean holds) {
    return firstPair + ((2 * choice + (holds ? 1 : 0)) * events + from) * events + to;
  }

  boolean isTruth(int code) {
    return code < firstSource;
  }

  boolean isSource(int code) {
    return !isTruth(code) && !isPair(code);
  }

  boolean isPair(int code) {
    return code >= firstPair;
  }

  /** The read of a source, or the first event of a pair. */
  int from(int code) {
    return (code - firstSource) / events % events;
  }

  /** The write of a source, or the second event of a pair. */
  int to(int code) {
    return (code - firstSource) % events;
  }

  /** For a pair: twice its choice's number, plus 1 if the choice has the pair. */
  int table(int code) {
    return (code - firstPair) / (events * events);
  }

  CaseFact fact(int code) {
    if (isTruth(code)) {
      return new Truth(code / 2, code % 2 == 1);
    }
    return isPair(code)
        ? new Pair(choices[table(code) / 2], from(code), to(code), table(code) % 2 == 1)
        : new Reads(from(code), to(code));
  }
}
