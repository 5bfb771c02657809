package org.tracecert.certificates.check;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.atomicity.check.AtomicityChecker;
import org.tracecert.certificates.equivalence.check.EquivalenceKinds;
import org.tracecert.certificates.expressions.check.ExpressionsKinds;
import org.tracecert.certificates.litmus.legacy.check.LitmusKinds;
import org.tracecert.certificates.live.check.LiveKinds;
import org.tracecert.certificates.programs.check.ProgramsKinds;
import org.tracecert.certificates.races.check.RacesKinds;
import org.tracecert.certificates.reach.check.ReachKinds;
import org.tracecert.certificates.relational.check.RelationalKinds;
import org.tracecert.certificates.robustness.check.RobustnessKinds;
import org.tracecert.certificates.schedules.check.SchedulesKinds;

/** Every kind of certificate, one line per question. */
public final class Kinds {
  public static final List<Kind<?>> ALL =
      Stream.of(
              EquivalenceKinds.ALL,
              RacesKinds.ALL,
              AtomicityChecker.KINDS,
              ExpressionsKinds.ALL,
              ProgramsKinds.ALL,
              RelationalKinds.ALL,
              LitmusKinds.ALL,
              RobustnessKinds.ALL,
              SchedulesKinds.ALL,
              ReachKinds.ALL,
              LiveKinds.ALL)
          .flatMap(List::stream)
          .toList();

  private Kinds() {}

  public static Optional<Kind<?>> named(String name, int format) {
    return ALL.stream()
        .filter(kind -> kind.name().equals(name) && kind.format() == format)
        .findFirst();
  }

  public static Kind<?> of(Certificate certificate) {
    return ALL.stream()
        .filter(kind -> kind.type().isInstance(certificate))
        .findFirst()
        .orElseThrow();
  }
}
