package org.tracecert.certificates.live.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;

/** The kinds of certificate of this question. */
public final class LiveKinds {
  public static final List<Kind<?>> ALL = List.of();

  private LiveKinds() {}
}
