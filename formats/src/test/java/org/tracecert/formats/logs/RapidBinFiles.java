package org.tracecert.formats.logs;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Files in the binary format of RAPID, for tests. */
public final class RapidBinFiles {
  private RapidBinFiles() {}

  /** A header that announces {@code count} events, and then the given ones. */
  public static byte[] rapidBin(long count, long... events) {
    ByteBuffer bytes =
        ByteBuffer.allocate(18 + 8 * events.length)
            .putShort((short) 2)
            .putInt(1)
            .putInt(1)
            .putLong(count);
    Arrays.stream(events).forEach(bytes::putLong);
    return bytes.array();
  }
}
