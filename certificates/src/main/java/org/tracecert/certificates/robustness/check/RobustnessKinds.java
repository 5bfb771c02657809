package org.tracecert.certificates.robustness.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;

/** The kinds of certificate of this question. */
public final class RobustnessKinds {
  public static final List<Kind<?>> ALL = List.of();

  private RobustnessKinds() {}
}
