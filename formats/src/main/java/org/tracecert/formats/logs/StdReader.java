package org.tracecert.formats.logs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** Reads STD, {@code thread|op(operand)|location} per line, straight from bytes. */
final class StdReader {
  private static final int LONGEST_LINE = 1 << 16;
  private static final String SHAPE = "a line is thread|op(operand)|location";

  private final Input input;
  private final Recorder recorder;
  private final Log.Builder log;
  private final byte[] bytes = new byte[4 * LONGEST_LINE];
  private long line = 1;
  private int lineStart;

  StdReader(Input input, Recorder recorder) {
    this.input = input;
    this.recorder = recorder;
    this.log = recorder.builder();
  }

  void read(InputStream in) {
    int end = 0;
    while (true) {
      int count;
      try {
        count = in.read(bytes, end, bytes.length - end - 1);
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
    lineStart = 0;
    while (lineStart < limit) {
      int end = line();
      lineStart = end + (bytes[end] == '\r' && end + 1 < limit && bytes[end + 1] == '\n' ? 2 : 1);
      line++;
    }
  }

  /** Reads one line, and returns where it ends. */
  private int line() {
    int first = fieldEnd(lineStart);
    int threadStart = skipSpace(lineStart, first);
    // A thread may be called #1, but an event behind "# " is one that someone meant to leave out.
    if (bytes[threadStart] == '#'
        && (bytes[first] != '|' || skipSpace(threadStart + 1, first) > threadStart + 1)) {
      throw error(threadStart, "a recorded execution has no comments; " + SHAPE);
    }
    if (bytes[first] != '|') {
      if (threadStart < first) {
        boolean word = log.log().size() == 0;
        throw error(
            first,
            "expected '|'; "
                + SHAPE
                + (word ? ", and a plain word needs --relation FILE.rel" : ""));
      }
      return first;
    }
    int second = fieldEnd(first + 1);
    if (bytes[second] != '|') {
      throw error(second, "the line ends before its location; " + SHAPE);
    }
    int end = fieldEnd(second + 1);
    if (bytes[end] == '|') {
      throw error(end, "a fourth field; " + SHAPE);
    }
    requireShort(end);
    int thread = name(threadStart, trimEnd(threadStart, first), "a thread");
    int locationStart = skipSpace(second + 1, end);
    int locationEnd = trimEnd(locationStart, end);
    if (locationStart == locationEnd) {
      throw error(end, "the line ends before its location; " + SHAPE);
    }
    requireUtf8(locationStart, locationEnd);
    int location = recorder.keepsLocations() ? log.location(bytes, locationStart, locationEnd) : 0;
    int actionStart = skipSpace(first + 1, second);
    action(actionStart, trimEnd(actionStart, second), thread, location);
    return end;
  }

  private void action(int start, int end, int thread, int location) {
    int open = start;
    while (open < end && bytes[open] != '(') {
      open++;
    }
    Op op = Op.spelled(bytes, start, trimEnd(start, open));
    if (op == null) {
      String found =
          StringUtils.abbreviate(
              new String(bytes, start, open - start, StandardCharsets.UTF_8), 40);
      throw error(
          start,
          "unknown op '"
              + found
              + "'; the ops are r w acq rel req fork join begin end branch, and commit under tso");
    }
    if (open < end && bytes[end - 1] != ')') {
      throw error(end, "expected ')'");
    }
    int from = open < end ? skipSpace(open + 1, end - 1) : end;
    int to = open < end ? trimEnd(from, end - 1) : end;
    int operand =
        op.needsOperand() || from < to ? name(from, to, "an operand") : log.name(bytes, 0, 0);
    String impossible = recorder.add(line, thread, op, operand, location);
    if (impossible != null) {
      throw error(start, impossible);
    }
  }

  private int name(int from, int to, String what) {
    if (from == to) {
      throw error(from, "expected " + what + "; " + SHAPE);
    }
    int known = log.log().names().size();
    int name = log.name(bytes, from, to);
    if (name == known) {
      requireUtf8(from, to);
    }
    return name;
  }

  private void requireUtf8(int from, int to) {
    int at = from;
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
    int at = from;
    while (bytes[at] != '|' && bytes[at] != '\n' && bytes[at] != '\r') {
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

  private InputException error(int at, String cause) {
    String before = new String(bytes, lineStart, at - lineStart, StandardCharsets.UTF_8);
    return input.error(line, 1 + before.codePointCount(0, before.length()), cause);
  }
}
