package org.tracecert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.tracecert.certificates.io.AtomicFile;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** Files that a command writes. A failure is reported as bad usage, and leaves nothing behind. */
public final class Outputs {
  private Outputs() {}

  public static void write(Path target, String text) {
    write(target, AtomicFile.Content.of(text));
  }

  public static void write(Path target, AtomicFile.Content content) {
    try {
      AtomicFile.write(target, content);
    } catch (IOException e) {
      throw new InputException(target + ": cannot write: " + AtomicFile.cause(e));
    }
  }

  /** Refuses to write over a file that the command reads. */
  public static void requireNotInput(Path target, List<Input> inputs) {
    for (Input input : inputs) {
      Path path = input.path().orElse(null);
      try {
        if (path != null
            && Files.isRegularFile(path)
            && Files.exists(target)
            && Files.isSameFile(target, path)) {
          throw new InputException(target + ": cannot write: it is an input of this command");
        }
      } catch (IOException e) {
        throw input.unreadable(1, e);
      }
    }
  }
}
