package org.tracecert.recorder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.tracecert.recorder.log.RecordedLogWriter;
import org.tracecert.recorder.runtime.Session;

/**
 * Records a part of a run, such as one test, in a JVM whose agent has no {@code out=}. The calling
 * thread is {@code main}, and the log has all threads and tasks that start from it meanwhile.
 */
public final class RecordedBlock implements AutoCloseable {
  private final RecordedLogWriter log;
  private final Runnable end;

  private RecordedBlock(RecordedLogWriter log) {
    this.log = log;
    end = Session.beginBlock(log);
  }

  /**
   * Begins to record into the file. The same thread must close the block.
   *
   * @throws IllegalStateException if the agent is absent, or is recording already
   */
  public static RecordedBlock begin(Path file) throws IOException {
    String obstacle = Session.obstacleToBlock();
    if (obstacle != null) {
      throw new IllegalStateException(obstacle);
    }
    return new RecordedBlock(new RecordedLogWriter(file.toFile()));
  }

  /** Completes the log, or throws {@link UncheckedIOException} if it could not be written. */
  @Override
  public void close() {
    end.run();
    IOException failure = log.failure();
    if (failure != null) {
      throw new UncheckedIOException(failure);
    }
  }
}
