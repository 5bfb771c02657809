package org.tracecert.questions.litmus;

import java.util.List;
import org.tracecert.certificates.relational.LogAuditCertificate.Observation;
import org.tracecert.certificates.relational.LogAuditCertificate.Problem;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.herd.KindsFile;
import org.tracecert.formats.litmus.LogEntry;

/** What a file says about one test: an entry of a log, or a line of a kinds file. */
sealed interface AuditClaim {
  /**
   * The claims of a file, in order.
   *
   * @throws InputException if it is neither a log nor a kinds file
   */
  static List<AuditClaim> all(Input file) {
    return KindsFile.isOne(file)
        ? KindsFile.read(file).stream().<AuditClaim>map(entry -> new OfKind(file, entry)).toList()
        : LogEntry.all(file).stream().<AuditClaim>map(OfLog::new).toList();
  }

  Input file();

  /** The name of its test. */
  String name();

  InputException error(String cause);

  Problem about(RelationalProblem test);

  record OfLog(LogEntry entry) implements AuditClaim {
    @Override
    public Input file() {
      return entry.log();
    }

    @Override
    public String name() {
      return entry.name();
    }

    @Override
    public InputException error(String cause) {
      return entry.error(cause);
    }

    @Override
    public Problem about(RelationalProblem test) {
      return entry.read(test);
    }
  }

  record OfKind(@Override Input file, KindsFile.Entry entry) implements AuditClaim {
    @Override
    public String name() {
      return entry.test();
    }

    @Override
    public InputException error(String cause) {
      return file.error(entry.line(), 1, cause);
    }

    @Override
    public Problem about(RelationalProblem test) {
      List<Observation> observations =
          switch (entry.kind()) {
            case ALLOWED -> List.of(Observation.SOMETIMES, Observation.ALWAYS);
            case FORBIDDEN -> List.of(Observation.NEVER);
            case REQUIRED -> List.of(Observation.ALWAYS);
          };
      return new Problem(test, List.of(), false, null, observations);
    }
  }
}
