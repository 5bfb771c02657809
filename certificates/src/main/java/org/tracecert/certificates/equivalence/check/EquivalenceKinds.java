package org.tracecert.certificates.equivalence.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;

/** The kinds of certificate of this question. */
public final class EquivalenceKinds {
  public static final List<Kind<?>> ALL = List.of();

  private EquivalenceKinds() {}
}
