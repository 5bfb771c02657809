package org.tracecert.certificates.programs.check;

import java.util.List;
import org.tracecert.certificates.check.Kind;

/** The kinds of certificate of this question. */
public final class ProgramsKinds {
  public static final List<Kind<?>> ALL = List.of();

  private ProgramsKinds() {}
}
