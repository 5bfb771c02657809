package org.tracecert.certificates.schedules.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;

/** The kinds of certificate of this question. */
public final class SchedulesKinds {
  public static final List<Kind<?>> ALL = List.of();

  private SchedulesKinds() {}
}
