package org.tracecert.api;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.questions.litmus.LogAudit;

/**
 * Is an entry of a herd7 log, a litmus7 log or a kinds file right? The command {@code audit} asks
 * this of every entry.
 */
public final class AuditQuery extends LitmusOptionsQuery<AuditQuery, AuditResult> {
  private final LogAudit audit;
  private final int index;

  private AuditQuery(LogAudit audit, int index) {
    this.audit = audit;
    this.index = index;
  }

  /** As {@link #each(Document, Document...)}, for files, folders and {@code @lists} of tests. */
  public static List<AuditQuery> each(Path log, Path... tests) {
    return each(Document.of(log), Stream.of(tests).map(Document::of).toArray(Document[]::new));
  }

  /**
   * A query for each entry of the log, in order, and then one that fails for each test that cannot
   * be read. To match them by name, the log and the tests are read now.
   *
   * @throws BadInputException if this is no log
   */
  public static List<AuditQuery> each(Document log, Document... tests) {
    Documents documents = new Documents();
    LogAudit audit =
        Calls.run(() -> new LogAudit(documents.open(log), () -> documents.tests(List.of(tests))));
    return IntStream.range(0, audit.size())
        .mapToObj(index -> new AuditQuery(audit, index))
        .toList();
  }

  /** The name of the entry's test, or of the file that cannot be read. */
  public String name() {
    return audit.name(index);
  }

  @Override
  Binding<?, AuditResult> bind(Documents documents) {
    return new Binding<>(audit.question(index, options()), AuditResult::new);
  }
}
