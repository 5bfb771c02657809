package org.tracecert.certificates.expressions.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;

/** The kinds of certificate of this question. */
public final class ExpressionsKinds {
  public static final List<Kind<?>> ALL = List.of();

  private ExpressionsKinds() {}
}
