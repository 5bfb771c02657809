package org.tracecert.engines.relational;

import static org.tracecert.engines.relational.FlatProgram.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Apply;
import org.tracecert.certificates.relational.ValueTerm.Choice;
import org.tracecert.certificates.relational.ValueTerm.Loaded;
import org.tracecert.certificates.relational.ValueTerm.Select;
import org.tracecert.engines.relational.SearchState.Ground;

/** Collects facts of a search's state from which something follows, such as a value. */
final class Reasons {
  private final SearchState state;
  private final SearchState start;
  private final FlatProgram program;
  private final FactCodes codes;
  private final IntArrayList facts = new IntArrayList();
  private final BitSet listed = new BitSet();
  private final BitSet explainedValues = new BitSet();
  private final BitSet recent = new BitSet();

  /** What the second state knows holds in every case, and needs no reason. */
  Reasons(SearchState state, SearchState start) {
    this.state = state;
    this.start = start;
    this.program = state.program;
    this.codes = state.codes;
  }

  void clear() {
    facts.clear();
    listed.clear();
    explainedValues.clear();
  }

  /** A source brings the guards of its two events with it, so those are not listed. */
  int[] toArray() {
    for (int i = 0; i < facts.size(); i++) {
      int fact = facts.getInt(i);
      if (codes.isSource(fact) && listed.get(fact)) {
        listed.clear(FactCodes.truth(program.guard[codes.from(fact)], true));
        listed.clear(FactCodes.truth(program.guard[codes.to(fact)], true));
      }
    }
    facts.removeIf((int fact) -> !listed.get(fact));
    return facts.toIntArray();
  }

  void add(int fact) {
    if (!listed.get(fact) && !start.has(fact)) {
      listed.set(fact);
      facts.add(fact);
    }
  }

  void addAll(int[] others, int apartFrom) {
    for (int fact : others) {
      if (fact != apartFrom) {
        add(fact);
      }
    }
  }

  void addTruth(int term) {
    add(FactCodes.truth(term, state.isTrue(term)));
  }

  /** Explains a value, if it is known. */
  void addValue(int index) {
    if (!state.known[index] || start.known[index] || explainedValues.get(index)) {
      return;
    }
    explainedValues.set(index);
    ValueTerm term = program.terms[index];
    if (term instanceof Apply apply) {
      addValue(apply.left());
      addValue(apply.right());
    } else if (term instanceof Choice choice) {
      addTruth(choice.reached());
      if (state.isTrue(choice.reached())) {
        addTruth(index);
      }
    } else if (term instanceof Loaded read && state.source[read.event()] == NONE) {
      addTruth(program.guard[read.event()]);
    } else {
      addValue(addLeader(term));
    }
  }

  /** Gives the term that a selection or a read takes its value from, and adds why. */
  private int addLeader(ValueTerm term) {
    if (term instanceof Select select) {
      addTruth(select.condition());
      return state.isTrue(select.condition()) ? select.ifTrue() : select.ifFalse();
    }
    int read = ((Loaded) term).event();
    add(codes.reads(read, state.source[read]));
    return program.stored[state.source[read]];
  }

  /** Why a candidate write is no longer a possible source, where values are the reason. */
  void addMismatch(int read, int write) {
    if (state.isFalse(program.guard[write])) {
      addTruth(program.guard[write]);
    } else {
      addValue(program.address[read]);
      addValue(program.address[write]);
    }
  }

  /** The facts that contradict each other. The latest assumption had no such effect by itself. */
  int[] ofContradiction() {
    clear();
    if (state.dispute < 0) {
      int read = ~state.dispute;
      add(codes.reads(read, state.source[read]));
      addValue(program.address[read]);
      addValue(program.address[state.source[read]]);
    } else {
      addTruth(state.dispute);
      addGround(state.dispute, state.disputeGround, NONE);
    }
    return toArray();
  }

  private void addGround(int term, Ground ground, int assumption) {
    switch (ground) {
      case VALUE -> addValue(term);
      case LEADER -> addTruth(addLeader(program.terms[term]));
      case BOTH -> {
        addTruth(((Select) program.terms[term]).ifTrue());
        addTruth(((Select) program.terms[term]).ifFalse());
      }
      default -> add(assumption);
    }
  }

  /**
   * Replaces the facts that followed from an assumption by that assumption and the older facts that
   * they also needed. The assumption was made at the mark, and is the latest.
   */
  int[] tracedBack(int[] given, int assumption, int mark) {
    clear();
    recent.clear();
    for (int i = mark; i < state.mark(); i++) {
      if (state.entry(i) >= 0 && state.entry(i) != assumption) {
        recent.set(state.entry(i));
      }
    }
    addAll(given, NONE);
    for (int i = 0; i < facts.size(); i++) {
      int fact = facts.getInt(i);
      if (recent.get(fact) && codes.isTruth(fact)) {
        addGround(fact / 2, state.grounds[fact / 2], assumption);
      } else if (recent.get(fact)) {
        addChain(fact, assumption);
      }
    }
    listed.andNot(recent);
    return toArray();
  }

  /** A pair of an order follows from the assumed one, and from older ones on either side of it. */
  private void addChain(int pair, int assumption) {
    int choice = codes.table(pair) / 2;
    add(assumption);
    if (codes.from(pair) != codes.from(assumption)) {
      add(codes.pair(choice, codes.from(pair), codes.from(assumption), true));
    }
    if (codes.to(pair) != codes.to(assumption)) {
      add(codes.pair(choice, codes.to(assumption), codes.to(pair), true));
    }
  }
}
