package org.tracecert.certificates.litmus.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;

/** The kinds of certificate of this question. */
public final class LitmusKinds {
  public static final List<Kind<?>> ALL = List.of();

  private LitmusKinds() {}
}
