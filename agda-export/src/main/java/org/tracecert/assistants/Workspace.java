package org.tracecert.assistants;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.io.FileErrors;
import org.tracecert.certificates.judges.NoOpinion;

/**
 * A temporary folder in which processes run one at a time, within one limit on time. The folder and
 * a running process go when it is closed, and on Ctrl-C.
 */
public final class Workspace implements AutoCloseable {
  private static final int HEAP_EXHAUSTED = 251;
  private static final int KILLED = 137;
  private static final int QUOTED = 2000;

  private final String judge;
  private final Path folder;
  private final long start = System.nanoTime();
  private final long nanoseconds;
  private final Thread onExit = new Thread(this::clear);
  private volatile @Nullable Process process;

  /** How a process ended, and all that it printed. */
  public record Finished(int exit, String output) {
    /** A failure other than a lack of memory is a fault of ours. */
    public Finished requireSuccess(String program) {
      if (exit == 0) {
        return this;
      }
      if (exit == HEAP_EXHAUSTED || exit == KILLED || output.contains("stack overflow")) {
        throw new NoOpinion(program + " ran out of memory");
      }
      String errors = output.replaceAll("(?m)^ *(Checking|Compiling) .*\n", "").strip();
      throw new IllegalStateException(
          program
              + " failed with exit "
              + exit
              + ": "
              + errors.substring(0, Math.min(QUOTED, errors.length())));
    }
  }

  /** What a judge does in a workspace. */
  public interface Job<T> {
    T doIn(Workspace workspace) throws IOException, InterruptedException;
  }

  /** Does the job in a new workspace. Messages call the judge by the given name. */
  public static <T> T use(String judge, @Nullable Duration timeout, Job<T> job) {
    try (Workspace workspace = new Workspace(judge, timeout)) {
      return job.doIn(workspace);
    } catch (IOException e) {
      throw new NoOpinion(judge + "'s temporary folder cannot be used: " + FileErrors.cause(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new NoOpinion(judge + " was interrupted");
    }
  }

  private Workspace(String judge, @Nullable Duration timeout) throws IOException {
    this.judge = judge;
    nanoseconds = timeout == null ? Long.MAX_VALUE : timeout.toNanos();
    folder = Files.createTempDirectory("tracecert-" + judge.toLowerCase(Locale.ROOT));
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  public Path folder() {
    return folder;
  }

  /** Runs a program to its end. The remedy is what to tell the user if it cannot be started. */
  public Finished run(ProcessBuilder builder, String remedy)
      throws IOException, InterruptedException {
    Path log = folder.resolve("output.log");
    builder.directory(folder.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
    // In an ASCII locale Agda fails while it prints its own messages.
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process started;
    try {
      started = builder.start();
    } catch (IOException e) {
      throw new NoOpinion("cannot run " + builder.command().get(0) + ": " + remedy);
    }
    process = started;
    if (!started.waitFor(nanoseconds - (System.nanoTime() - start), TimeUnit.NANOSECONDS)) {
      throw new NoOpinion(judge + " gave up: timeout");
    }
    String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    return new Finished(started.exitValue(), output);
  }

  @Override
  public void close() {
    clear();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException e) {
      // The JVM is stopping, so it is the hook that ended the judge.
      throw new NoOpinion(judge + " was interrupted");
    }
  }

  private void clear() {
    Process running = process;
    if (running != null && running.isAlive()) {
      running.descendants().forEach(ProcessHandle::destroyForcibly);
      running.destroyForcibly().onExit().join();
    }
    delete(folder.toFile());
  }

  private static void delete(File file) {
    File[] children = file.listFiles();
    for (File child : children == null ? new File[0] : children) {
      delete(child);
    }
    file.delete();
  }
}
