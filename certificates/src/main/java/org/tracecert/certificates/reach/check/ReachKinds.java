package org.tracecert.certificates.reach.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;

/** The kinds of certificate of this question. */
public final class ReachKinds {
  public static final List<Kind<?>> ALL = List.of();

  private ReachKinds() {}
}
