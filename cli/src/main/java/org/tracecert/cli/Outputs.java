package org.tracecert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.tracecert.certificates.io.FileErrors;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.output.AtomicFile;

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
      throw new InputException(target + ": cannot write: " + FileErrors.cause(e));
    }
  }

  /** The path of this name. It fails now, and not after a long search, if nothing can go there. */
  public static Path writablePath(String name) {
    Path target;
    try {
      target = Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(name + ": cannot write: " + e.getReason());
    }
    Path above = target.toAbsolutePath();
    while (!Files.exists(above) && above.getParent() != null) {
      above = above.getParent();
    }
    if (!Files.exists(target) && !Files.isDirectory(above)) {
      throw new InputException(name + ": cannot write: " + above + " is in the way");
    }
    if (Files.isDirectory(above) && !Files.isWritable(above)) {
      throw new InputException(name + ": cannot write: permission denied");
    }
    return target;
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
