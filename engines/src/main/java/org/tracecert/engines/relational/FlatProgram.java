package org.tracecert.engines.relational;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Apply;
import org.tracecert.certificates.relational.ValueTerm.Choice;
import org.tracecert.certificates.relational.ValueTerm.Constant;
import org.tracecert.certificates.relational.ValueTerm.Select;

/** A program in primitive arrays, with the indexes that the search needs. */
final class FlatProgram {
  /** In place of a term or an event that is absent. */
  static final int NONE = -1;

  final EventProgram program;
  final int size;
  final ValueTerm[] terms;
  final int[] thread;
  final int[] guard;
  final int[] address;
  final int[] loaded;
  final int[] stored;

  /** The events that read memory, ascending. */
  final int[] reads;

  /** For each read, the writes that do not plainly go to another address, ascending. */
  final int[][] candidates;

  /** For each term, those that it is an operand of. A loaded value counts its guard as one. */
  final int[][] users;

  FlatProgram(EventProgram program) {
    this.program = program;
    this.size = program.events().size();
    this.terms = program.values().toArray(new ValueTerm[0]);
    this.thread = new int[size];
    this.guard = new int[size];
    this.address = new int[size];
    this.loaded = new int[size];
    this.stored = new int[size];
    int[] found = new int[size];
    int readCount = 0;
    for (int e = 0; e < size; e++) {
      Event event = program.events().get(e);
      thread[e] = event.thread();
      guard[e] = event.guard();
      address[e] = orNone(event.address());
      loaded[e] = orNone(event.loaded());
      stored[e] = orNone(event.stored());
      if (loaded[e] != NONE) {
        found[readCount++] = e;
      }
    }
    this.reads = Arrays.copyOf(found, readCount);
    this.candidates = new int[size][];
    for (int read : reads) {
      int count = 0;
      for (int write = 0; write < size; write++) {
        if (stored[write] != NONE && write != read && !differ(address[read], address[write])) {
          found[count++] = write;
        }
      }
      candidates[read] = Arrays.copyOf(found, count);
    }
    this.users = findUsers();
  }

  private static int orNone(@Nullable Integer term) {
    return term == null ? NONE : term;
  }

  private boolean differ(int one, int other) {
    return terms[one] instanceof Constant first
        && terms[other] instanceof Constant second
        && first.value() != second.value();
  }

  boolean isFinal(int event) {
    return thread[event] == EventProgram.FINAL;
  }

  /** The terms that this one is computed from, apart from what a read reads. */
  int[] operands(int index) {
    ValueTerm term = terms[index];
    if (term instanceof Apply apply) {
      return new int[] {apply.left(), apply.right()};
    } else if (term instanceof Select select) {
      return new int[] {select.condition(), select.ifTrue(), select.ifFalse()};
    } else if (term instanceof ValueTerm.Loaded read) {
      return new int[] {guard[read.event()]};
    }
    return term instanceof Choice choice ? new int[] {choice.reached()} : new int[0];
  }

  private int[][] findUsers() {
    int[] counts = new int[terms.length];
    int[][] operands = new int[terms.length][];
    for (int term = 0; term < terms.length; term++) {
      operands[term] = operands(term);
      for (int operand : operands[term]) {
        counts[operand]++;
      }
    }
    int[][] found = new int[terms.length][];
    for (int term = 0; term < terms.length; term++) {
      found[term] = new int[counts[term]];
    }
    for (int term = 0; term < terms.length; term++) {
      for (int operand : operands[term]) {
        found[operand][--counts[operand]] = term;
      }
    }
    return found;
  }
}
