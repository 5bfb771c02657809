package org.tracecert.certificates.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Writes beside the target and renames, so a failure or Ctrl-C leaves no half-written file. */
public final class AtomicFile {
  /** The content of a file. It must not close the stream. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int BUFFER = 1 << 16;
  private static final Set<Path> UNFINISHED = new HashSet<>();
  private static long started;
  private static boolean stopping;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(AtomicFile::removeUnfinished));
  }

  private AtomicFile() {}

  /** Writes text as UTF-8. */
  public static void write(Path target, String text) throws IOException {
    write(target, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes the file and any missing folders, compressed if its name ends in {@code .gz}. */
  public static void write(Path target, Content content) throws IOException {
    if (Files.isDirectory(target)) {
      throw new FileSystemException(target.toString(), null, "it is a folder");
    }
    boolean compress = target.toString().endsWith(".gz");
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      // A pipe or a device must not be replaced.
      pour(Files.newOutputStream(target), compress, content);
      return;
    }
    Path real = Files.exists(target) ? target.toRealPath() : target.toAbsolutePath();
    Path folder = Objects.requireNonNull(real.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path partial = begin(folder);
    try {
      pour(Files.newOutputStream(partial, StandardOpenOption.WRITE), compress, content);
      Files.move(partial, real, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      end(partial);
    }
  }

  /** Why a file could not be read or written, in words for the user. */
  public static String cause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    }
    String reason =
        failure instanceof FileSystemException file ? file.getReason() : failure.getMessage();
    return reason == null ? "the file is cut short or unreadable" : reason;
  }

  private static void pour(OutputStream file, boolean compress, Content content)
      throws IOException {
    try (file;
        OutputStream out = new BufferedOutputStream(compress ? gzip(file) : file, BUFFER)) {
      content.writeTo(out);
    }
  }

  private static OutputStream gzip(OutputStream file) throws IOException {
    return new GZIPOutputStream(file, BUFFER) {
      {
        def.setLevel(Deflater.BEST_SPEED);
      }
    };
  }

  private static synchronized Path begin(Path folder) throws IOException {
    if (stopping) {
      throw new IOException("interrupted");
    }
    String name = ".tracecert-" + ProcessHandle.current().pid() + "-" + started++ + ".partial";
    Path partial = folder.resolve(name);
    Files.deleteIfExists(partial);
    UNFINISHED.add(Files.createFile(partial));
    return partial;
  }

  private static synchronized void end(Path partial) throws IOException {
    Files.deleteIfExists(partial);
    UNFINISHED.remove(partial);
  }

  private static synchronized void removeUnfinished() {
    stopping = true;
    for (Path partial : UNFINISHED) {
      try {
        Files.deleteIfExists(partial);
      } catch (IOException e) {
        System.err.println(partial + ": could not be removed: " + cause(e));
      }
    }
  }
}
