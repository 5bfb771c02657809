package org.tracecert.formats.logs;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.formats.Input;

/** Two recorded executions, read side by side on two cores. */
public record LogPair(EquivalenceProblem.Logs problem, LogFile left, LogFile right) {
  public static LogPair read(Input left, Input right, LogRelation relation, Ignored ignored) {
    FutureTask<LogFile> second = new FutureTask<>(() -> LogFile.read(right, relation, ignored));
    Thread reader = new Thread(second, "reader");
    reader.setDaemon(true);
    reader.start();
    try {
      LogFile one = LogFile.read(left, relation, ignored);
      LogFile other = second.get();
      return new LogPair(
          new EquivalenceProblem.Logs(relation, ignored, one.log(), other.log()), one, other);
    } catch (ExecutionException e) {
      throw ExceptionUtils.asRuntimeException(Objects.requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      second.cancel(true);
    }
  }
}
