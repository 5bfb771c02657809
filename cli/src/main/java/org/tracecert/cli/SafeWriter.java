package org.tracecert.cli;

import java.io.IOException;
import java.io.Writer;
import org.tracecert.certificates.Printable;

/** Spells out the characters in users' text that a terminal would act on. */
final class SafeWriter extends Writer {
  private static final boolean CRLF = System.lineSeparator().equals("\r\n");

  private final Writer out;

  SafeWriter(Writer out) {
    this.out = out;
  }

  @Override
  public void write(char[] chars, int offset, int length) throws IOException {
    int start = offset;
    for (int i = offset; i < offset + length; i++) {
      char c = chars[i];
      boolean endsLine = CRLF && c == '\r' && i + 1 < offset + length && chars[i + 1] == '\n';
      if (Printable.isUnsafe(c) && c != '\n' && c != '\t' && !endsLine) {
        out.write(chars, start, i - start);
        out.write(Printable.line(String.valueOf(c)));
        start = i + 1;
      }
    }
    out.write(chars, start, offset + length - start);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
