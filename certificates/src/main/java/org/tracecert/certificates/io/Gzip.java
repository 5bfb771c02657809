package org.tracecert.certificates.io;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Reads gzip without being told. */
public final class Gzip {
  private static final int BUFFER = 1 << 16;

  private Gzip() {}

  /** The stream's content, unpacked if it starts as gzip does. The result supports marks. */
  public static InputStream unpacked(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw, BUFFER);
    in.mark(3);
    boolean packed = in.read() == 0x1f && in.read() == 0x8b && in.read() == 8;
    in.reset();
    return packed
        ? new BufferedInputStream(new GZIPInputStream(new NeverIdle(in), BUFFER), BUFFER)
        : in;
  }

  /** The JDK drops the later members of a gzip file if its source has no bytes ready just then. */
  private static final class NeverIdle extends FilterInputStream {
    NeverIdle(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
