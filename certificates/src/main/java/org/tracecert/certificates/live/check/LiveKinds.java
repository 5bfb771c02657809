package org.tracecert.certificates.live.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.live.LiveCertificate;

/** The kinds of certificate of this question. */
public final class LiveKinds {
  public static final List<Kind<?>> ALL =
      List.of(new Kind<>("live", LiveCertificate.class, LiveChecker::check));

  private LiveKinds() {}
}
