package org.tracecert.engines.relational;

import static org.tracecert.engines.relational.FlatProgram.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Choice;
import org.tracecert.certificates.relational.ValueTerm.Loaded;
import org.tracecert.certificates.relational.ValueTerm.Select;

/**
 * Says what to split on next. Only events that surely happen are split on, so a thread's path is
 * chosen as its values become known. What decides the paths comes first, and then a whole subtree
 * shares the part of the model that depends on paths alone.
 */
final class SplitChooser {
  private final SearchState state;
  private final FlatProgram program;
  private final LemmaStore lemmas;
  private final BitSet steering;

  /** The threads' reads, with those early in their threads first. */
  private final int[] reads;

  private final int[] finals;
  private final int[] freeChoices;

  SplitChooser(SearchState state, TestRelations bases, LemmaStore lemmas) {
    this.lemmas = lemmas;
    this.state = state;
    this.program = state.program;
    this.steering = steeringTerms(bases);
    IntArrayList last = new IntArrayList();
    long[] ranked = new long[program.reads.length];
    int count = 0;
    for (int read : program.reads) {
      if (program.isFinal(read)) {
        last.add(read);
      } else {
        long instance = program.program.events().get(read).instance();
        ranked[count++] = instance << 24 | read;
      }
    }
    Arrays.sort(ranked, 0, count);
    this.reads = new int[count];
    for (int i = 0; i < count; i++) {
      reads[i] = (int) (ranked[i] & 0xFF_FFFF);
    }
    this.finals = last.toIntArray();
    IntArrayList free = new IntArrayList();
    for (int term = 0; term < program.terms.length; term++) {
      if (program.terms[term] instanceof Choice) {
        free.add(term);
      }
    }
    this.freeChoices = free.toIntArray();
  }

  /** The terms that paths, addresses or exclusions are computed from within their thread. */
  private BitSet steeringTerms(TestRelations bases) {
    BitSet steering = new BitSet();
    for (int term : bases.conditions) {
      steering.set(term);
    }
    for (int term : bases.addresses) {
      steering.set(term);
    }
    for (Exclusion exclusion : program.program.exclusions()) {
      steering.set(exclusion.condition());
    }
    for (int term = steering.length() - 1; term >= 0; term = steering.previousSetBit(term - 1)) {
      for (int operand : program.operands(term)) {
        steering.set(operand);
      }
    }
    return steering;
  }

  /** A free choice that is reached and not yet made, or none. */
  int freeChoice() {
    for (int term : freeChoices) {
      if (state.isOpen(term) && state.isTrue(((Choice) program.terms[term]).reached())) {
        return term;
      }
    }
    return NONE;
  }

  /** An open final read. With {@code onlyReady}, all writes that it might read must be known. */
  int finalRead(boolean onlyReady) {
    for (int read : finals) {
      if (isOpen(read) && (!onlyReady || knowsWrites(read))) {
        return read;
      }
    }
    return NONE;
  }

  private boolean knowsWrites(int read) {
    for (int write : program.candidates[read]) {
      if (state.mayRead(read, write)
          && !(state.isTrue(program.guard[write]) && state.known[program.address[write]])) {
        return false;
      }
    }
    return true;
  }

  /**
   * An open read of a thread, or none. One with at most one possible source is best. Otherwise a
   * known address comes first, then a read that steers, then few sources.
   */
  int read() {
    int best = NONE;
    int bestRank = Integer.MAX_VALUE;
    for (int read : reads) {
      if (isOpen(read)) {
        int options = options(read);
        int late = (state.known[program.address[read]] ? 0 : 2) + (steers(read) ? 0 : 1);
        int rank = late * program.size + options;
        if (options <= 1) {
          return read;
        } else if (rank < bestRank) {
          best = read;
          bestRank = rank;
        }
      }
    }
    return best;
  }

  /** Whether there is such a read, and a path, an address or an exclusion depends on its value. */
  boolean steers(int read) {
    return read != NONE && steering.get(program.loaded[read]);
  }

  /** The number of sources that neither values nor lemmas rule out. */
  int options(int read) {
    int options = 0;
    for (int write : program.candidates[read]) {
      options += isOption(read, write) ? 1 : 0;
    }
    return options;
  }

  boolean isOption(int read, int write) {
    return state.mayRead(read, write) && lemmas.banning(state.codes.reads(read, write)) == NONE;
  }

  private boolean isOpen(int read) {
    return state.source[read] == NONE && state.isTrue(program.guard[read]);
  }

  /** A condition that a value waits for and that the sources have not decided, or none. */
  int condition() {
    for (int index = 0; index < program.terms.length && !state.knowsAllValues(); index++) {
      ValueTerm term = program.terms[index];
      boolean waits = term instanceof Select || term instanceof Choice || term instanceof Loaded;
      if (waits && !state.known[index] && state.isOpen(program.operands(index)[0])) {
        return program.operands(index)[0];
      }
    }
    return NONE;
  }
}
