package org.tracecert.questions;

import java.util.Arrays;
import java.util.Collection;
import java.util.Set;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.Unstatable;

/**
 * Keeps from the judges a problem that means nothing, or a verdict that is false in a way that
 * their statements do not see. These rules only refuse, and give an encoding nothing.
 */
public final class FormRules {
  private FormRules() {}

  /** Runs the checker's rules for the form of a problem. */
  public static void refuseIfRejected(Runnable rules) {
    try {
      rules.run();
    } catch (Rejection rejection) {
      throw new Unstatable(rejection.reason());
    }
  }

  /** A judge reads a list as a set, but the user is told its length. */
  public static void requireDistinct(Collection<?> listed, String entry) {
    Unstatable.unless(Set.copyOf(listed).size() == listed.size(), entry + " is listed twice");
  }

  public static void requireDistinct(int[] listed, String entry) {
    requireDistinct(Arrays.stream(listed).boxed().toList(), entry);
  }
}
