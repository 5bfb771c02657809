package org.tracecert.certificates.check;

import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/**
 * The shape of a proof that no other state can be reached: a set that covers the start, and that no
 * step leaves. By induction on a run, it covers every state of the run.
 */
public final class ClosedSetProof<S> {
  /** The semantics, applied to the members of a set. */
  public interface Steps<S> {
    /** Gives the end of each step from a member, with a label such as its thread or its letter. */
    void from(int member, ObjIntConsumer<S> step);
  }

  /** The wording for a step that leaves the set. */
  public interface Escape<S> {
    /** The rejection to throw. */
    Rejection by(int member, int label, S end);
  }

  private final Predicate<S> covers;

  private ClosedSetProof(Predicate<S> covers) {
    this.covers = covers;
  }

  /**
   * The base of the induction, which fails with this rule and detail.
   *
   * @param covers whether a state is a member, or a member speaks for it
   */
  public static <S> ClosedSetProof<S> covering(
      S start, Predicate<S> covers, String rule, String detail) {
    require(covers.test(start), rule, "%s", detail);
    return new ClosedSetProof<>(covers);
  }

  /** The step of the induction. The members are numbered from 0, and are taken in that order. */
  public void closedUnder(int members, Steps<S> steps, Escape<S> escape) {
    for (int number = 0; number < members; number++) {
      int member = number;
      stopIfInterrupted();
      steps.from(
          member,
          (end, label) -> {
            stopIfInterrupted();
            if (!covers.test(end)) {
              throw escape.by(member, label, end);
            }
          });
    }
  }
}
