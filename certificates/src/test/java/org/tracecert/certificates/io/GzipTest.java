package org.tracecert.certificates.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GzipTest {
  @Test
  void whatOnlyStartsLikeGzipIsLeftAlone() throws IOException {
    for (byte[] bytes : new byte[][] {{}, {0x1f}, {0x1f, 0, 8}, {0x1f, (byte) 0x8b, 7, 1}}) {
      assertThat(unpacked(bytes, 1)).isEqualTo(bytes);
    }
  }

  /** A pipe hands over a few bytes at a time, and never says that more are ready. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 1000})
  void everyMemberIsRead(int portion) throws IOException {
    assertThat(unpacked(packed("one ", "", "x".repeat(300)), portion))
        .asString(StandardCharsets.UTF_8)
        .isEqualTo("one " + "x".repeat(300));
  }

  @Test
  void aFileThatIsCutShortOrGoesOnIsRefused() throws IOException {
    byte[] two = packed("one ", "three");
    for (int length = packed("one ").length + 1; length < two.length + 3; length++) {
      byte[] damaged = Arrays.copyOf(two, length);
      if (length != two.length) {
        assertThrows(IOException.class, () -> unpacked(damaged, 1000), "of length " + length);
      }
    }
  }

  private static byte[] packed(String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String text : members) {
      try (OutputStream member = new GZIPOutputStream(bytes)) {
        member.write(text.getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] unpacked(byte[] bytes, int portion) throws IOException {
    InputStream pipe =
        new FilterInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            return in.read(buffer, offset, Math.min(length, portion));
          }

          @Override
          public int available() {
            return 0;
          }
        };
    return Gzip.unpacked(pipe).readAllBytes();
  }
}
