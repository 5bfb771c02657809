package org.tracecert.certificates.programs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why the listed states are final, and why no other is.
 *
 * @param steps a tree of runs
 * @param runs for each state of the verdict, the step that ends in it, or {@link RunStep#START}
 * @param closed present exactly when the verdict is {@code explored}
 * @param failure the step at which an assertion fails, exactly when the verdict is {@code failed}
 */
public record ProgramWitness(
    List<RunStep> steps, int[] runs, @Nullable ConfigurationSet closed, @Nullable Integer failure) {

  /** A witness without a failure. */
  public ProgramWitness(List<RunStep> steps, int[] runs, @Nullable ConfigurationSet closed) {
    this(steps, runs, closed, null);
  }
}
