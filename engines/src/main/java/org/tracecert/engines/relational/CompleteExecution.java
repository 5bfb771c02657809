package org.tracecert.engines.relational;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.relational.CaseFact;

/** An execution in which everything is decided. It is valid only while a visitor is shown it. */
public final class CompleteExecution {
  private final BoundsEvaluator bounds;

  CompleteExecution(BoundsEvaluator bounds) {
    this.bounds = bounds;
  }

  public boolean happens(int event) {
    return bounds.state.isTrue(bounds.state.program.guard[event]);
  }

  /** The value of one of the program's value terms. */
  public long value(int term) {
    return bounds.state.value[term];
  }

  /** The write that a read reads, or -1 if the event is no read that happens. */
  public int source(int read) {
    return bounds.state.source[read];
  }

  /** Facts that this execution alone has, in the order in which the search assumed them. */
  public List<CaseFact> facts() {
    SearchState state = bounds.state;
    List<CaseFact> facts = new ArrayList<>();
    for (int mark = 0; mark < state.mark(); mark++) {
      int code = state.entry(mark);
      if (code >= 0
          && (!state.codes.isTruth(code)
              || state.grounds[code / 2] == SearchState.Ground.ASSUMPTION)) {
        facts.add(state.codes.fact(code));
      }
    }
    return facts;
  }

  /** Whether one of the model's terms has a pair. It must mention no free unknown. */
  public boolean has(int term, int from, int to) {
    return bounds.has(bounds.term(term), false, from, to);
  }
}
