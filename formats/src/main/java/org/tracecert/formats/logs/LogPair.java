package org.tracecert.formats.logs;

import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.formats.Input;

/** Two recorded executions, read side by side on two cores. */
public record LogPair(EquivalenceProblem.Logs problem, LogFile left, LogFile right) {
  public static LogPair read(Input left, Input right, LogRelation relation, Ignored ignored) {
    try (Task<LogFile> second = Task.start(() -> LogFile.read(right, relation, ignored))) {
      LogFile one = LogFile.read(left, relation, ignored);
      LogFile other = second.result();
      return new LogPair(
          new EquivalenceProblem.Logs(relation, ignored, one.log(), other.log()), one, other);
    }
  }
}
