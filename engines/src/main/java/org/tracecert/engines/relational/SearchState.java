package org.tracecert.engines.relational;

import static org.tracecert.engines.relational.FlatProgram.NONE;

import java.util.Arrays;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Apply;
import org.tracecert.certificates.relational.ValueTerm.Choice;
import org.tracecert.certificates.relational.ValueTerm.Constant;
import org.tracecert.certificates.relational.ValueTerm.Loaded;
import org.tracecert.certificates.relational.ValueTerm.Select;

/**
 * The facts that the search has assumed, and the values and further facts that follow. Each goes on
 * a trail, so that the search can take them back.
 */
final class SearchState {
  /** Why a condition has its truth. */
  enum Ground {
    ASSUMPTION,
    /** It is the guard of the write that the latest source assumed. */
    SOURCE,
    /** Its own value is known. */
    VALUE,
    /** It has the truth of what it selects or reads. */
    LEADER,
    /** Both of the values that it selects between have that truth. */
    BOTH
  }

  final FlatProgram program;
  final FactCodes codes;
  final BitMatrices matrices;

  /** For each read, its write, or {@link FlatProgram#NONE}. */
  final int[] source;

  final boolean[] known;
  final long[] value;

  /** The pairs that choice {@code c} lacks at {@code 2c}, and those that it has after them. */
  final long[][] pairs;

  /** The inputs of the model that may have changed, until its evaluator takes note. */
  long changed;

  /** For each condition whose truth is known, why. */
  final Ground[] grounds;

  /** At a contradiction: the term whose truth is disputed, or the complement of a misled read. */
  int dispute;

  /** Why the disputed term would also have the other truth. */
  Ground disputeGround = Ground.VALUE;

  private final long[] facts;

  /** A fact's code, or the complement of a term whose value became known. */
  private int[] trail = new int[64];

  private int length;
  private int unknown;

  /** The length of the trail when the facts first contradicted each other. */
  private int contradictedAt = Integer.MAX_VALUE;

  SearchState(FlatProgram program, FactCodes codes) {
    this.program = program;
    this.codes = codes;
    this.matrices = new BitMatrices(program.size);
    this.source = new int[program.size];
    this.known = new boolean[program.terms.length];
    this.value = new long[known.length];
    this.pairs = new long[2 * codes.choices.length][];
    this.facts = new long[codes.count() / 64 + 1];
    this.unknown = known.length;
    this.grounds = new Ground[known.length];
    Arrays.fill(source, NONE);
    Arrays.setAll(pairs, unused -> matrices.create());
    for (int term = 0; term < known.length; term++) {
      derive(term);
    }
    propagate(0);
  }

  /** A mark to come back to. */
  int mark() {
    return length;
  }

  /** The entry of the trail at this mark. It is a fact's code unless it is negative. */
  int entry(int mark) {
    return trail[mark];
  }

  boolean has(int fact) {
    return (facts[fact >>> 6] & 1L << fact) != 0;
  }

  boolean isTrue(int term) {
    return has(FactCodes.truth(term, true));
  }

  boolean isFalse(int term) {
    return has(FactCodes.truth(term, false));
  }

  boolean isOpen(int term) {
    return !isTrue(term) && !isFalse(term);
  }

  boolean isContradicted() {
    return contradictedAt != Integer.MAX_VALUE;
  }

  boolean knowsAllValues() {
    return unknown == 0;
  }

  boolean mayBeEqual(int one, int other) {
    return !known[one] || !known[other] || value[one] == value[other];
  }

  boolean areEqual(int one, int other) {
    return one == other || (known[one] && known[other] && value[one] == value[other]);
  }

  /** Whether one of a read's candidates may still be its source. */
  boolean mayRead(int read, int write) {
    return !isFalse(program.guard[write])
        && mayBeEqual(program.address[read], program.address[write]);
  }

  void assumeSource(int read, int write) {
    int start = length;
    source[read] = write;
    push(codes.reads(read, write));
    changed |= sourceInput(read);
    note(program.guard[write], true, Ground.SOURCE);
    propagate(start);
  }

  void assumeTruth(int term, boolean holds) {
    int start = length;
    note(term, holds, Ground.ASSUMPTION);
    propagate(start);
  }

  void assumePair(int choice, int from, int to, boolean holds) {
    if (!has(codes.pair(choice, from, to, holds))) {
      push(codes.pair(choice, from, to, holds));
      matrices.set(pairs[2 * choice + (holds ? 1 : 0)], from, to);
      changed |= FoldedTerm.choiceInput(choice);
    }
  }

  /** Puts one event before another in an order, with all that follows by transitivity. */
  void assumeBefore(int choice, int first, int second) {
    long[] order = pairs[2 * choice + 1];
    for (int from = 0; from < program.size; from++) {
      if (from == first || matrices.get(order, from, first)) {
        assumePair(choice, from, second, true);
        for (int to = matrices.next(order, second, 0);
            to >= 0;
            to = matrices.next(order, second, to + 1)) {
          assumePair(choice, from, to, true);
        }
      }
    }
  }

  void undo(int mark) {
    while (length > mark) {
      int entry = trail[--length];
      if (entry < 0) {
        known[~entry] = false;
        unknown++;
        continue;
      }
      facts[entry >>> 6] &= ~(1L << entry);
      if (codes.isPair(entry)) {
        matrices.clear(pairs[codes.table(entry)], codes.from(entry), codes.to(entry));
        changed |= FoldedTerm.choiceInput(codes.table(entry) / 2);
      } else if (codes.isTruth(entry)) {
        changed |= FoldedTerm.VALUES;
      } else {
        source[codes.from(entry)] = NONE;
        changed |= sourceInput(codes.from(entry));
      }
    }
    if (mark <= contradictedAt) {
      contradictedAt = Integer.MAX_VALUE;
    }
  }

  private long sourceInput(int read) {
    return FoldedTerm.VALUES | (program.isFinal(read) ? FoldedTerm.FINALS : FoldedTerm.SOURCES);
  }

  private void push(int entry) {
    if (length == trail.length) {
      trail = Arrays.copyOf(trail, 2 * length);
    }
    trail[length++] = entry;
    if (entry >= 0) {
      facts[entry >>> 6] |= 1L << entry;
    }
  }

  /** Follows up each new entry of the trail, and then lets values pass from writes to reads. */
  private void propagate(int start) {
    changed |= FoldedTerm.VALUES;
    int next = start;
    do {
      for (; next < length && !isContradicted(); next++) {
        int entry = trail[next];
        if (entry < 0 || codes.isTruth(entry)) {
          int term = entry < 0 ? ~entry : entry / 2;
          // A term that is known has an entry for that, which will do.
          if (entry < 0 || !known[term]) {
            derive(term);
            for (int user : program.users[term]) {
              derive(user);
            }
          }
        }
      }
      for (int read : program.reads) {
        if (source[read] != NONE) {
          derive(program.loaded[read]);
          if (!mayBeEqual(program.address[read], program.address[source[read]])) {
            contradict(~read, Ground.VALUE);
          }
        }
      }
    } while (next < length && !isContradicted());
    if (isContradicted()) {
      contradictedAt = Math.min(contradictedAt, start);
    }
  }

  private void contradict(int disputed, Ground ground) {
    if (!isContradicted()) {
      contradictedAt = length;
      dispute = disputed;
      disputeGround = ground;
    }
  }

  private void derive(int index) {
    if (known[index]) {
      return;
    }
    ValueTerm term = program.terms[index];
    if (term instanceof Apply apply) {
      if (known[apply.left()] && known[apply.right()]) {
        long x = value[apply.left()];
        fix(index, ValueArithmetic.evaluate(apply.operator(), x, value[apply.right()]));
      }
    } else if (term instanceof Select select) {
      deriveSelection(index, select);
    } else if (term instanceof Loaded read) {
      if (source[read.event()] != NONE) {
        follow(index, program.stored[source[read.event()]]);
      } else if (isFalse(program.guard[read.event()])) {
        fix(index, 0);
      }
    } else if (term instanceof Choice choice) {
      if (isFalse(choice.reached())) {
        fix(index, 0);
      } else if (isTrue(choice.reached()) && !isOpen(index)) {
        fix(index, isTrue(index) ? 1 : 0);
      }
    } else if (term instanceof Constant constant) {
      fix(index, constant.value());
    }
  }

  private void deriveSelection(int index, Select select) {
    if (isTrue(select.condition())) {
      follow(index, select.ifTrue());
    } else if (isFalse(select.condition())) {
      follow(index, select.ifFalse());
    } else if (isTrue(select.ifTrue()) && isTrue(select.ifFalse())) {
      note(index, true, Ground.BOTH);
    } else if (isFalse(select.ifTrue()) && isFalse(select.ifFalse())) {
      note(index, false, Ground.BOTH);
    }
  }

  private void follow(int term, int leader) {
    if (known[leader]) {
      fix(term, value[leader]);
    } else if (!isOpen(leader)) {
      note(term, isTrue(leader), Ground.LEADER);
    }
  }

  private void fix(int term, long number) {
    known[term] = true;
    value[term] = number;
    unknown--;
    push(~term);
    note(term, number != 0, Ground.VALUE);
  }

  private void note(int term, boolean holds, Ground ground) {
    if (has(FactCodes.truth(term, !holds))) {
      contradict(term, ground);
    } else if (!has(FactCodes.truth(term, holds))) {
      grounds[term] = ground;
      push(FactCodes.truth(term, holds));
    }
  }
}
