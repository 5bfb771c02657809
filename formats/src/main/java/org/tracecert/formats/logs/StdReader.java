package org.tracecert.formats.logs;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Names;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/**
 * Reads STD, {@code thread|op(operand)|location} and perhaps {@code |value} per line, straight from
 * bytes.
 */
final class StdReader {
  static final int LONGEST_LINE = 1 << 16;
  private static final int CAPACITY = 2 * LONGEST_LINE;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long TOP_BITS = 0x8080808080808080L;
  private static final String SHAPE = "a line is thread|op(operand)|location";

  private final Input input;
  private final EventCollector collector;
  private final Log.Builder log;
  private final Names names;

  /** Eight more than are ever filled, so that eight can be read from any place. */
  private final byte[] bytes = new byte[CAPACITY + Long.BYTES];

  /**
   * How a {@code begin} and an {@code end} were first spelled, where that was with more letters.
   */
  private final Map<Op, String> longSpellings = new EnumMap<>(Op.class);

  private boolean warnedOfSpellings;
  private boolean warnedOfComment;

  /** The thread of the last event, even if that was ignored, or -1. */
  private int lastThread = -1;

  /** Whether the bytes at hand are all ASCII and not zero, so that no name needs decoding. */
  private boolean plain;

  private long line = 1;
  private int lineStart;

  StdReader(Input input, EventCollector collector) {
    this.input = input;
    this.collector = collector;
    this.log = collector.builder();
    this.names = log.log().names();
  }

  void read(InputStream in) {
    int end = 0;
    while (true) {
      int count;
      try {
        count = in.read(bytes, end, CAPACITY - end - 1);
      } catch (IOException e) {
        throw input.unreadable(line, e);
      }
      if (count < 0) {
        bytes[end] = '\n';
        lines(end + 1);
        return;
      }
      end += count;
      // A carriage return at the very end may be half of CRLF, so it waits for the next bytes.
      int whole = end > 0 && bytes[end - 1] == '\r' ? end - 1 : end;
      while (whole > 0 && bytes[whole - 1] != '\n' && bytes[whole - 1] != '\r') {
        whole--;
      }
      lines(whole);
      end -= whole;
      System.arraycopy(bytes, whole, bytes, 0, end);
      lineStart = 0;
      requireShort(end);
    }
  }

  /** Reads the lines before {@code limit}, where one ends. */
  private void lines(int limit) {
    plain = isPlain(limit);
    lineStart = 0;
    while (lineStart < limit) {
      int end = line();
      lineStart = end + (bytes[end] == '\r' && end + 1 < limit && bytes[end + 1] == '\n' ? 2 : 1);
      line++;
    }
  }

  private boolean isPlain(int limit) {
    long suspect = 0;
    for (int at = 0; at < limit; at += Long.BYTES) {
      long eight = (long) LONGS.get(bytes, at);
      suspect |= eight | (eight - ONES);
    }
    return (suspect & TOP_BITS) == 0;
  }

  /** Reads one line, and returns where it ends. */
  private int line() {
    int start = skipSpace(lineStart, bytes.length);
    if (isComment(start)) {
      return lineEnd(start);
    }
    if (bytes[start] == '"') {
      if (!StdQuotes.remove(bytes, start, lineEnd(start))) {
        throw error(start, "the quote is not closed at the end of the line; " + SHAPE);
      }
      start = skipSpace(lineStart, bytes.length);
      if (isComment(start)) {
        return lineEnd(start);
      }
    }
    int first = fieldEnd(start);
    if (bytes[first] != '|') {
      if (start < first) {
        throw error(first, "expected '|'; " + SHAPE + otherFormatHint(start, first));
      }
      return first;
    }
    int second = fieldEnd(first + 1);
    if (bytes[second] != '|') {
      throw error(second, "the line ends before its location; " + SHAPE);
    }
    int third = lastFieldEnd(second + 1);
    int fourth = bytes[third] == '|' ? lastFieldEnd(third + 1) : third;
    if (bytes[fourth] == '|') {
      throw error(fourth, "a fifth field; " + SHAPE + ", and perhaps |value");
    }
    int end = lineEnd(fourth);
    requireShort(end);
    int thread = name(start, trimEnd(start, first), "a thread");
    lastThread = thread;
    if (fourth < end) {
      warnIfFieldIsCut(fourth == third ? second + 1 : third + 1, fourth);
    }
    int location = code(second + 1, third, collector.keepsLocations(), 0);
    if (location == Log.NO_VALUE) {
      throw error(third, "the line ends before its location; " + SHAPE);
    }
    int value =
        fourth == third
            ? Log.NO_VALUE
            : code(third + 1, fourth, collector.keepsValues(), Log.NO_VALUE);
    int actionStart = skipSpace(first + 1, second);
    action(actionStart, trimEnd(actionStart, second), thread, location, value);
    return end;
  }

  /** A thread may be called #1, except where the threads are called 0, 1 and so on. */
  private boolean isComment(int start) {
    if (bytes[start] != '#') {
      return bytes[start] == '/' && bytes[start + 1] == '/';
    }
    int end = fieldEnd(start);
    return bytes[end] != '|'
        || !StringUtils.isNumeric(text(start + 1, trimEnd(start, end)))
        || (lastThread >= 0 && StringUtils.isNumeric(names.get(lastThread)));
  }

  /** In {@code order #12}, {@code rule //a:b} and {@code "a # b"}, the field probably goes on. */
  private void warnIfFieldIsCut(int fieldStart, int comment) {
    byte next = bytes[comment + (bytes[comment] == '#' ? 1 : 2)];
    boolean inQuotes = StringUtils.countMatches(text(fieldStart, comment), '"') % 2 == 1;
    if (!warnedOfComment && (inQuotes || (next & 0xff) > ' ')) {
      warnedOfComment = true;
      input.warn(
          line,
          column(comment),
          "the rest of the line is read as a comment; if it belongs to the event, remove the blank before it, and if not, put a blank after its # or //");
    }
  }

  private String otherFormatHint(int from, int to) {
    if (log.log().size() > 0) {
      return "";
    }
    return StringUtils.containsAny(text(from, to), ",;\t")
        ? ", and a table needs a first line that names its columns, with thread and op among them"
        : ", and a plain word needs --relation FILE.rel";
  }

  /** The code of a location or a value, or {@link Log#NO_VALUE} if the field is empty. */
  private int code(int fieldStart, int fieldEnd, boolean kept, int ifIgnored) {
    int from = skipSpace(fieldStart, fieldEnd);
    int to = trimEnd(from, fieldEnd);
    if (from == to) {
      return Log.NO_VALUE;
    }
    requireUtf8(from, to);
    return kept ? log.code(bytes, from, to) : ifIgnored;
  }

  /** As in RAPID, whatever starts with {@code begin} or {@code end} is that op. */
  private Op prefixedOp(int from, int to) {
    String found = text(from, to);
    Op op = found.startsWith("begin") ? Op.BEGIN : found.startsWith("end") ? Op.END : null;
    if (op == null) {
      throw error(from, NamedColumns.unknownOp(found));
    }
    String earlier = longSpellings.computeIfAbsent(op, unused -> found);
    if (!earlier.equals(found) && !warnedOfSpellings) {
      warnedOfSpellings = true;
      input.warn(
          line,
          column(from),
          "'%s' and '%s' are both read as %s; write %3$s(NAME) to tell them apart"
              .formatted(
                  StringUtils.abbreviate(earlier, 40),
                  StringUtils.abbreviate(found, 40),
                  op.text()));
    }
    return op;
  }

  private void action(int start, int end, int thread, int location, int value) {
    int open = start;
    while (open < end && bytes[open] != '(') {
      open++;
    }
    Op op = Op.spelled(bytes, start, trimEnd(start, open));
    if (op == null) {
      op = prefixedOp(start, open);
    }
    if (open < end && bytes[end - 1] != ')') {
      throw error(end, "expected ')'");
    }
    int from = open < end ? skipSpace(open + 1, end - 1) : end;
    int to = open < end ? trimEnd(from, end - 1) : end;
    int operand =
        op.needsOperand() || from < to ? name(from, to, "an operand") : log.name(bytes, 0, 0);
    String impossible = collector.add(line, thread, op, operand, location, value);
    if (impossible != null) {
      throw error(start, impossible);
    }
  }

  private int name(int from, int to, String what) {
    if (from == to) {
      throw error(from, "expected " + what + "; " + SHAPE);
    }
    int known = names.size();
    int name = log.name(bytes, from, to);
    if (name == known) {
      requireUtf8(from, to);
    }
    return name;
  }

  private void requireUtf8(int from, int to) {
    int at = plain ? to : from;
    while (at < to && bytes[at] > 0) {
      at++;
    }
    if (at == to) {
      return;
    }
    try {
      String text =
          StandardCharsets.UTF_8
              .newDecoder()
              .decode(ByteBuffer.wrap(bytes, at, to - at))
              .toString();
      if (StringUtils.containsAny(text, '\0', '\uFEFF')) {
        throw error(at, "a zero byte or a byte-order mark inside the text");
      }
    } catch (CharacterCodingException e) {
      throw error(at, "this name is not UTF-8; save the file as UTF-8");
    }
  }

  private void requireShort(int end) {
    if (end - lineStart > LONGEST_LINE) {
      throw error(lineStart, "the line is longer than the limit of " + LONGEST_LINE + " bytes");
    }
  }

  private int fieldEnd(int from) {
    int at = nextBarOrBelow(from, '\r' + 1);
    while (bytes[at] != '|' && bytes[at] != '\n' && bytes[at] != '\r') {
      at = nextBarOrBelow(at + 1, '\r' + 1);
    }
    return at;
  }

  /** A field that may be the last also ends where a comment follows it after a blank. */
  private int lastFieldEnd(int from) {
    int at = nextBarOrBelow(from, ' ' + 1);
    while (bytes[at] != '|' && bytes[at] != '\n' && bytes[at] != '\r') {
      if (startsComment(from, at + 1)) {
        return at + 1;
      }
      at = nextBarOrBelow(at + 1, ' ' + 1);
    }
    return at;
  }

  /** Looks at eight bytes at a time. A line end is below either bound, so there always is one. */
  private int nextBarOrBelow(int from, int bound) {
    for (int at = from; ; at += Long.BYTES) {
      long eight = (long) LONGS.get(bytes, at);
      long bars = eight ^ (ONES * '|');
      // Subtracting sets the top bit of a byte that is too small. A borrow only spoils later ones.
      long found = (((bars - ONES) & ~bars) | ((eight - ONES * bound) & ~eight)) & TOP_BITS;
      if (found != 0) {
        return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
    }
  }

  private boolean startsComment(int fieldStart, int at) {
    return (bytes[at] == '#' || (bytes[at] == '/' && bytes[at + 1] == '/'))
        && trimEnd(fieldStart, at) < at
        && trimEnd(fieldStart, at) > fieldStart;
  }

  private int lineEnd(int from) {
    int at = from;
    while (bytes[at] != '\n' && bytes[at] != '\r') {
      at++;
    }
    return at;
  }

  private int skipSpace(int from, int to) {
    int at = from;
    while (at < to && (bytes[at] == ' ' || bytes[at] == '\t')) {
      at++;
    }
    return at;
  }

  private int trimEnd(int from, int to) {
    int at = to;
    while (at > from && (bytes[at - 1] == ' ' || bytes[at - 1] == '\t')) {
      at--;
    }
    return at;
  }

  private String text(int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }

  private int column(int at) {
    String before = text(lineStart, at);
    return 1 + before.codePointCount(0, before.length());
  }

  private InputException error(int at, String cause) {
    return input.error(line, column(at), cause);
  }
}
