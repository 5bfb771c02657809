package org.tracecert.formats;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.io.FileErrors;

/** Text as people save it: with a byte-order mark, in UTF-16 or UTF-32, with any line end. */
public final class Encodings {
  private static final int BUFFER = 1 << 16;

  private Encodings() {}

  /** The stream, which must support marks, as UTF-8 without a byte-order mark. */
  public static InputStream asUtf8(InputStream in) throws IOException {
    in.mark(4);
    Charset wide = wideCharset(in.readNBytes(4));
    in.reset();
    InputStream utf8 =
        wide == null ? in : new BufferedInputStream(new Transcoder(in, wide), BUFFER);
    utf8.mark(3);
    if (utf8.read() != 0xef || utf8.read() != 0xbb || utf8.read() != 0xbf) {
      utf8.reset();
    }
    return utf8;
  }

  /** Why reading failed, in words for the user. */
  public static String cause(IOException failure) {
    if (failure instanceof CharacterCodingException) {
      return "the file starts as UTF-16 or UTF-32 and then is not, or is cut short";
    }
    if (failure instanceof EOFException || failure instanceof ZipException) {
      return "the gzip data is damaged or cut short";
    }
    return FileErrors.cause(failure);
  }

  /**
   * Decodes UTF-8 and makes every line end {@code \n}. A line that is not UTF-8 is read as Latin-1,
   * which suits old comments and keeps different bytes different.
   */
  static String decode(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') >= 0) {
      text =
          new String(bytes, StandardCharsets.ISO_8859_1)
              .lines()
              .map(Encodings::utf8IfValid)
              .collect(Collectors.joining("\n", "", "\n"));
    }
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** How the first line of UTF-8 text ends; {@code \n} if it is the only one. */
  static String lineEnd(byte[] bytes) {
    for (int at = 0; at < bytes.length && bytes[at] != '\n'; at++) {
      if (bytes[at] == '\r') {
        return at + 1 < bytes.length && bytes[at + 1] == '\n' ? "\r\n" : "\r";
      }
    }
    return "\n";
  }

  private static String utf8IfValid(String latin1) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(latin1.getBytes(StandardCharsets.ISO_8859_1));
      return StandardCharsets.UTF_8.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      return latin1;
    }
  }

  /** Told by the byte-order mark, or else by the zero bytes of a first letter in ASCII. */
  private static @Nullable Charset wideCharset(byte[] head) {
    String hex = HexFormat.of().formatHex(head);
    if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (hex.startsWith("fffe") || hex.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    if (head.length < 2 || (head[0] == 0) == (head[1] == 0)) {
      return null;
    }
    return head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  /** Turns another encoding into UTF-8, a buffer at a time. */
  private static final class Transcoder extends InputStream {
    private final Reader in;
    private final char[] chars = new char[BUFFER];
    private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);

    Transcoder(InputStream in, Charset charset) {
      this.in = new InputStreamReader(in, charset.newDecoder());
    }

    @Override
    public int read() throws IOException {
      return fill() ? ready.read() : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      return fill() ? ready.read(buffer, offset, length) : -1;
    }

    private boolean fill() throws IOException {
      if (ready.available() > 0) {
        return true;
      }
      int count = in.read(chars, 0, chars.length - 1);
      if (count < 0) {
        return false;
      }
      if (Character.isHighSurrogate(chars[count - 1])) {
        count += Math.max(0, in.read(chars, count, 1));
      }
      ready =
          new ByteArrayInputStream(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
      return true;
    }
  }
}
