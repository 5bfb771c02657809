package org.tracecert.certificates.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayList;
import java.util.List;

/**
 * The shape of a proof that a state can be reached: the steps that lead there, replayed one by one.
 * An instance is a tree of runs that share their beginnings.
 */
public final class RunProof<S> {
  /** The semantics, applied to the steps of a witness. */
  public interface Step<S> {
    /** The state after the step with this number. It rejects a step that is impossible there. */
    S after(S state, int number);
  }

  private final List<S> reached = new ArrayList<>();

  /** The tree that has only the empty run. */
  public RunProof(S start) {
    reached.add(start);
  }

  /** The state at the end of a single run, whose steps are numbered from 0. */
  public static <S> S replay(S start, int length, Step<S> step) {
    S state = start;
    for (int number = 0; number < length; number++) {
      stopIfInterrupted();
      state = step.after(state, number);
    }
    return state;
  }

  /** Replays the tree's next step, which continues the run that ends with an earlier one. */
  public void extend(int earlier, Step<S> step) {
    reached.add(step.after(after(earlier), reached.size() - 1));
  }

  /** The state after a step that has been replayed, or for -1 the start. */
  public S after(int step) {
    boolean replayed = -1 <= step && step < reached.size() - 1;
    require(replayed, "step-order", "step %s is not an earlier step", step);
    return reached.get(step + 1);
  }
}
