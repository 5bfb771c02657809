package org.tracecert.agda;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.judges.NoOpinion;

/** A temporary folder with one process in it. Both go when it is closed, and on Ctrl-C. */
final class Workspace implements AutoCloseable {
  private final Path folder;
  private final Thread onExit = new Thread(this::clear);
  private volatile @Nullable Process process;

  Workspace() throws IOException {
    folder = Files.createTempDirectory("tracecert-agda");
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  Path folder() {
    return folder;
  }

  Process start(ProcessBuilder builder) throws IOException {
    Process started = builder.directory(folder.toFile()).start();
    process = started;
    return started;
  }

  @Override
  public void close() {
    clear();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException e) {
      // The JVM is stopping, so it is the hook that ended Agda.
      throw new NoOpinion("Agda was interrupted");
    }
  }

  private void clear() {
    Process running = process;
    if (running != null) {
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
