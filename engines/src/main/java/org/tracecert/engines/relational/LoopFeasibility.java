package org.tracecert.engines.relational;

import static org.tracecert.engines.relational.FlatProgram.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Apply;
import org.tracecert.certificates.relational.ValueTerm.Loaded;
import org.tracecert.certificates.relational.ValueTerm.Select;
import org.tracecert.engines.Budget;

/**
 * Whether values alone, whatever the model, can make a condition true. herd7 says {@code Loop} as
 * soon as such a candidate passes the bound. Only the reads that the condition needs are decided.
 */
final class LoopFeasibility {
  private final SearchState state;
  private final FlatProgram program;
  private final Budget budget;

  /** The terms whose values must become known, so as to bear out what was assumed. */
  private final IntArrayList owed = new IntArrayList();

  private final BitSet visited = new BitSet();
  private int openCondition;

  private LoopFeasibility(SearchState state, Budget budget) {
    this.state = state;
    this.program = state.program;
    this.budget = budget;
  }

  /** The state is left as it was. */
  static boolean canHold(int condition, SearchState state, Budget budget) {
    return new LoopFeasibility(state, budget).withTruth(condition, true);
  }

  private boolean withTruth(int term, boolean holds) {
    int mark = state.mark();
    state.assumeTruth(term, holds);
    return search(mark, term);
  }

  private boolean search(int mark, int... terms) {
    budget.tick();
    int before = owed.size();
    owed.addElements(before, terms);
    boolean found = !state.isContradicted() && !isRejected() && splitFurther();
    owed.size(before);
    state.undo(mark);
    return found;
  }

  private boolean isRejected() {
    for (Exclusion exclusion : program.program.exclusions()) {
      if (exclusion.cause() == Cause.REJECTED && state.isTrue(exclusion.condition())) {
        return true;
      }
    }
    return false;
  }

  private boolean splitFurther() {
    visited.clear();
    openCondition = NONE;
    int needed = NONE;
    boolean settled = true;
    for (int i = owed.size() - 1; i >= 0 && needed == NONE; i--) {
      settled &= state.known[owed.getInt(i)];
      needed = firstNeed(owed.getInt(i));
    }
    if (needed != NONE && program.terms[needed] instanceof Loaded loaded) {
      return withSomeSource(loaded.event());
    }
    int split = needed != NONE ? needed : openCondition;
    return split == NONE ? settled : withTruth(split, true) || withTruth(split, false);
  }

  private boolean withSomeSource(int read) {
    for (int write : program.candidates[read]) {
      int mark = state.mark();
      if (state.mayRead(read, write)) {
        state.assumeSource(read, write);
        int[] terms = {program.guard[write], program.address[write], program.address[read]};
        if (search(mark, terms)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The first open read or free choice that a term's value waits for, or none. */
  private int firstNeed(int index) {
    if (state.known[index] || visited.get(index)) {
      return NONE;
    }
    visited.set(index);
    ValueTerm term = program.terms[index];
    int first = program.operands(index)[0];
    int needed = firstNeed(first);
    if (needed != NONE) {
      return needed;
    } else if (term instanceof Apply apply) {
      return firstNeed(apply.right());
    } else if (state.isOpen(first)) {
      openCondition = openCondition == NONE ? first : openCondition;
      return NONE;
    } else if (term instanceof Select select) {
      return firstNeed(state.isTrue(first) ? select.ifTrue() : select.ifFalse());
    } else if (term instanceof Loaded read && state.source[read.event()] != NONE) {
      return firstNeed(program.stored[state.source[read.event()]]);
    }
    return index;
  }
}
