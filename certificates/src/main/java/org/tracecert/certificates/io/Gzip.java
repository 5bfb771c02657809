package org.tracecert.certificates.io;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Reads gzip without being told. */
public final class Gzip {
  private static final int BUFFER = 1 << 16;

  private Gzip() {}

  /** The stream's content, unpacked if it starts as gzip does. The result supports marks. */
  public static InputStream unpacked(InputStream raw) throws IOException {
    // A batch opens thousands of small files, and a large read passes a small buffer by.
    InputStream in = new BufferedInputStream(raw);
    in.mark(3);
    boolean packed = in.read() == 0x1f && in.read() == 0x8b && in.read() == 8;
    in.reset();
    return packed ? new BufferedInputStream(new Whole(new Tail(in)), BUFFER) : in;
  }

  /** The JDK stops in silence at a damaged member after the first. This does not. */
  private static final class Whole extends GZIPInputStream {
    private final Tail source;

    Whole(Tail source) throws IOException {
      super(source, BUFFER);
      this.source = source;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      // A member ends with its unpacked size, so the file must end with that of the last one read.
      if (count < 0 && (source.read() >= 0 || source.lastWord != (int) inf.getBytesWritten())) {
        throw new ZipException("the gzip data is damaged or cut short");
      }
      return count;
    }
  }

  /** Remembers the last four bytes that passed, as a little-endian number. */
  private static final class Tail extends FilterInputStream {
    private int lastWord;

    Tail(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      for (int i = Math.max(0, count - Integer.BYTES); i < count; i++) {
        lastWord = lastWord >>> 8 | buffer[offset + i] << 24;
      }
      return count;
    }

    /** The JDK looks for a further member only if bytes are ready, which in a pipe is luck. */
    @Override
    public int available() {
      return 1;
    }
  }
}
