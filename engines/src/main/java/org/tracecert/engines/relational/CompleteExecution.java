package org.tracecert.engines.relational;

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

  /** Whether one of the model's terms has a pair. It must mention no free unknown. */
  public boolean has(int term, int from, int to) {
    return bounds.has(bounds.term(term), false, from, to);
  }
}
