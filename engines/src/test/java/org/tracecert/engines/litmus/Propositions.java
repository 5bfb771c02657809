package org.tracecert.engines.litmus;

import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.And;
import org.tracecert.certificates.litmus.Proposition.Implies;
import org.tracecert.certificates.litmus.Proposition.Is;
import org.tracecert.certificates.litmus.Proposition.Not;
import org.tracecert.certificates.litmus.Proposition.Or;
import org.tracecert.certificates.litmus.Proposition.Same;

/** The truth of a test's propositions. */
public final class Propositions {

  private Propositions() {}

  public static boolean holds(Proposition proposition, long[] state) {
    if (proposition instanceof Is is) {
      return state[is.place()] == is.value();
    } else if (proposition instanceof And and) {
      for (Proposition operand : and.operands()) {
        if (!holds(operand, state)) {
          return false;
        }
      }
      return true;
    } else if (proposition instanceof Or or) {
      for (Proposition operand : or.operands()) {
        if (holds(operand, state)) {
          return true;
        }
      }
      return false;
    } else if (proposition instanceof Implies implies) {
      return !holds(implies.premise(), state) || holds(implies.conclusion(), state);
    } else if (proposition instanceof Same same) {
      return state[same.left()] == state[same.right()];
    }
    return !holds(((Not) proposition).operand(), state);
  }
}
