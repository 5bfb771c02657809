package org.tracecert.recorder.log;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Writes events as lines of STD. The file gets whole lines only. All texts must be {@linkplain
 * LogText fit}, and callers must exclude each other.
 */
public final class RecordedLogWriter {
  /** The index of an operand that is no element of an array. */
  public static final int NO_INDEX = -1;

  private static final int BUFFER_SIZE = 1 << 17;
  private static final int LONGEST_LINE = 1 << 14;

  private final File file;

  /** Not a channel, which an interrupt of the program's thread would close. */
  private final FileOutputStream out;

  private final byte[] buffer = new byte[BUFFER_SIZE];
  private int length;
  private volatile boolean open = true;
  private @Nullable IOException failure;

  /** Creates or empties the file. */
  public RecordedLogWriter(File file) throws IOException {
    this.file = file;
    out = new FileOutputStream(file);
  }

  public boolean isOpen() {
    return open;
  }

  /** Why the log was given up, if it was. */
  public @Nullable IOException failure() {
    return failure;
  }

  /**
   * Appends an event whose operand is {@code name}, {@code member} and {@code [index]} in a row.
   */
  public void event(
      String thread,
      LogOp op,
      String name,
      String member,
      int index,
      String location,
      @Nullable String value) {
    if (length > BUFFER_SIZE - LONGEST_LINE) {
      flush();
    }
    int end = put(thread, length);
    end = put(op.opening, end);
    end = put(name, end);
    end = put(member, end);
    if (index != NO_INDEX) {
      buffer[end++] = '[';
      end = put(Integer.toString(index), end);
      buffer[end++] = ']';
    }
    buffer[end++] = ')';
    buffer[end++] = '|';
    end = put(location, end);
    if (value != null) {
      buffer[end++] = '|';
      end = put(value, end);
    }
    buffer[end++] = '\n';
    // Only now does the line count, so a stack overflow above leaves no part of it.
    length = end;
  }

  @SuppressWarnings("deprecation") // It takes the low byte of each character, as LogText intends.
  private int put(String text, int position) {
    text.getBytes(0, text.length(), buffer, position);
    return position + text.length();
  }

  /** Hands the buffered lines to the operating system. */
  public void flush() {
    try {
      if (open && length > 0) {
        out.write(buffer, 0, length);
      }
    } catch (IOException e) {
      giveUp(e);
    }
    length = 0;
  }

  /** Ends the log. */
  public void close() {
    flush();
    open = false;
    try {
      out.close();
    } catch (IOException e) {
      giveUp(e);
    }
  }

  /** A log with a gap would get wrong answers, so none is left. */
  private void giveUp(IOException cause) {
    open = false;
    failure = cause;
    boolean removed = file.isFile() && file.delete();
    AgentWarnings.warn(
        file
            + ": "
            + cause.getMessage()
            + (removed ? "; the log was removed" : "; the log is cut"));
  }
}
