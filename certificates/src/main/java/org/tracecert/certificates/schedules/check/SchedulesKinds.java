package org.tracecert.certificates.schedules.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.schedules.SchedulesCertificate;

/** The kinds of certificate of this question. */
public final class SchedulesKinds {
  public static final List<Kind<?>> ALL =
      List.of(new Kind<>("schedules", SchedulesCertificate.class, SchedulesChecker::check));

  private SchedulesKinds() {}
}
