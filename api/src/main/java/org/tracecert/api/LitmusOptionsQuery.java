package org.tracecert.api;

import org.tracecert.questions.litmus.LitmusOptions;

/** A query about litmus tests, with the options that say what a test means. */
public abstract class LitmusOptionsQuery<Q extends LitmusOptionsQuery<Q, R>, R extends QueryResult>
    extends Query<Q, R> {
  private LitmusOptions options = LitmusOptions.DEFAULT;

  LitmusOptionsQuery() {}

  /**
   * The model, as {@code --model}: {@code sc}, {@code tso}, {@code pso} or {@code armv8}, or
   * herd7's name for one, such as {@code aarch64.cat}. The default is the architecture's own.
   */
  public final Q model(String name) {
    options = new LitmusOptions(Calls.run(() -> LitmusOptions.modelNamed(name)), options.unroll());
    return self();
  }

  /** How often a backward branch is followed, as {@code --unroll}. The default is 2. */
  public final Q unroll(int times) {
    if (times < 0) {
      throw new BadInputException("the bound on loops must be 0 or more");
    }
    options = new LitmusOptions(options.model(), times);
    return self();
  }

  final LitmusOptions options() {
    return options;
  }
}
