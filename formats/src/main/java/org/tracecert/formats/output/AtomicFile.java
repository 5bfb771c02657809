package org.tracecert.formats.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Writes beside the target and renames, so a failure or Ctrl-C leaves no half-written file. */
public final class AtomicFile {
  /** The content of a file. It must not close the stream. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;

    /** Text, as UTF-8. */
    static Content of(String text) {
      return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static final int BUFFER = 1 << 16;

  /** The partial files and new folders of each write in progress, the newest first. */
  private static final Set<Deque<Path>> UNFINISHED =
      Collections.newSetFromMap(new IdentityHashMap<>());

  private static long started;
  private static boolean stopping;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(AtomicFile::removeUnfinished));
  }

  private AtomicFile() {}

  /** Writes text as UTF-8. */
  public static void write(Path target, String text) throws IOException {
    write(target, Content.of(text));
  }

  /** Writes the file and any missing folders, compressed if its name ends in {@code .gz}. */
  public static void write(Path target, Content content) throws IOException {
    writeAll(Map.of(target, content));
  }

  /** Writes several files. None is put in place until all are written. */
  public static void writeAll(Map<Path, Content> files) throws IOException {
    Deque<Path> made = new ArrayDeque<>();
    Map<Path, Path> renames = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, Content> file : files.entrySet()) {
        Path target = file.getKey();
        boolean compress = target.toString().endsWith(".gz");
        if (Files.isDirectory(target)) {
          throw new FileSystemException(target.toString(), null, "it is a folder");
        } else if (Files.exists(target) && !Files.isRegularFile(target)) {
          // A pipe or a device must not be replaced.
          pour(target, compress, file.getValue());
        } else {
          Path real = Files.exists(target) ? target.toRealPath() : target.toAbsolutePath();
          Path partial = begin(real, made);
          renames.put(partial, real);
          pour(partial, compress, file.getValue());
        }
      }
      finish(renames, made);
    } finally {
      end(made);
    }
  }

  private static void pour(Path existing, boolean compress, Content content) throws IOException {
    try (OutputStream file = Files.newOutputStream(existing, StandardOpenOption.WRITE);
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

  private static synchronized Path begin(Path target, Deque<Path> made) throws IOException {
    requireRunning();
    UNFINISHED.add(made);
    makeFolderFor(target, made);
    String name = ".tracecert-" + ProcessHandle.current().pid() + "-" + started++ + ".partial";
    Path partial = target.resolveSibling(name);
    Files.deleteIfExists(partial);
    made.push(Files.createFile(partial));
    return partial;
  }

  private static void makeFolderFor(Path file, Deque<Path> made) throws IOException {
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      makeFolderFor(folder, made);
      // Unlike createDirectory, this lets another process make the folder first.
      Files.createDirectories(folder);
      made.push(folder);
    }
  }

  /** It holds the lock, so Ctrl-C comes before all the renames or after them. */
  private static synchronized void finish(Map<Path, Path> renames, Deque<Path> made)
      throws IOException {
    requireRunning();
    for (Map.Entry<Path, Path> rename : renames.entrySet()) {
      Files.move(rename.getKey(), rename.getValue(), StandardCopyOption.ATOMIC_MOVE);
    }
    made.clear();
  }

  private static void requireRunning() throws IOException {
    if (stopping) {
      throw new IOException("interrupted");
    }
  }

  private static synchronized void end(Deque<Path> made) {
    UNFINISHED.remove(made);
    for (Path path : made) {
      if (!path.toFile().delete() && Files.isDirectory(path)) {
        // Another write has a file in this folder, and is to remove it if it fails as well.
        UNFINISHED.forEach(other -> other.addLast(path));
      }
    }
  }

  private static synchronized void removeUnfinished() {
    stopping = true;
    List.copyOf(UNFINISHED).forEach(AtomicFile::end);
  }
}
