package org.tracecert.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The pipes that have been opened, standard input among them. A second reader would take what the
 * first has left for a whole file, so it is refused.
 */
public final class Pipes {
  /** Those of this process, for a command line. A library has a new set for each question. */
  static final Pipes OF_PROCESS = new Pipes();

  private static final Path STANDARD_INPUT = Path.of("/dev/stdin");
  private static final Path NOTHING = Path.of("/dev/null");

  private final Set<Object> opened = ConcurrentHashMap.newKeySet();

  InputStream standardInput() throws IOException {
    InputStream in = System.in;
    if (!opened.add(in)) {
      throw new IOException("standard input can be read only once; name a file");
    }
    return in;
  }

  /** Notes that a file is about to be opened, whichever of its names the path is. */
  void claim(Path path) throws IOException {
    Object pipe = pipeAt(path);
    boolean once = pipe != null && !pipe.equals(pipeAt(NOTHING));
    if (path.equals(STANDARD_INPUT) || (once && Objects.equals(pipe, pipeAt(STANDARD_INPUT)))) {
      standardInput();
    } else if (once && !opened.add(pipe)) {
      throw new IOException("a pipe can be read only once; name a file");
    }
  }

  /** The identity of a pipe or a device, or null for anything else. */
  private static @Nullable Object pipeAt(Path path) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return file.isOther() ? file.fileKey() : null;
    } catch (IOException e) {
      return null;
    }
  }
}
