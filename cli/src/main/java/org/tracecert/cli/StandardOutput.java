package org.tracecert.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The process's standard output. It tells a reader that has had enough, as {@code head} does, from
 * a failure such as a full disk.
 */
final class StandardOutput extends OutputStream {
  private static final int FILE_TYPE = 0170000;
  private static final int PIPE = 0010000;

  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile boolean readerHasLeft;

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      // The message is the system's, and may be in another language.
      readerHasLeft = readerHasLeft || String.valueOf(e.getMessage()).contains("pipe") || isPipe();
      throw e;
    }
  }

  boolean readerHasLeft() {
    return readerHasLeft;
  }

  private static boolean isPipe() {
    try {
      return ((Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE)
          == PIPE;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
