package org.tracecert.formats.logs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.formats.Encodings;
import org.tracecert.formats.Input;
import org.tracecert.formats.TraceFile;
import org.tracecert.formats.Warning;

/** A recorded execution, and where in its file each event stands. */
public final class LogFile implements TraceFile {
  private static final int HEAD_BYTES = RapidBinReader.HEADER_BYTES;

  /** Enough to hold the first line, which tells the text formats apart. */
  private static final int TEXT_HEAD_BYTES = 1 << 12;

  private final Input input;
  private final boolean binary;
  private final Log log;
  private final Places places;
  private final BitSet shortened;
  private final List<Warning> unusedPatterns;

  LogFile(
      Input input,
      boolean binary,
      Log log,
      Places places,
      BitSet shortened,
      List<Warning> unusedPatterns) {
    this.unusedPatterns = unusedPatterns;
    this.input = input;
    this.binary = binary;
    this.log = log;
    this.places = places;
    this.shortened = shortened;
  }

  /**
   * Reads any format, told apart by content, as an execution under this relation. What no run could
   * give is read too, and the input gets a warning.
   */
  public static LogFile read(Input input, LogRelation relation, Ignored ignored) {
    try (InputStream in = input.open()) {
      in.mark(HEAD_BYTES);
      boolean binary = isBinary(in.readNBytes(HEAD_BYTES));
      in.reset();
      EventCollector collector = new EventCollector(input, binary, relation, ignored);
      if (binary) {
        new RapidBinReader(input, collector).read(in);
      } else {
        readText(input, Encodings.asUtf8(in), collector);
      }
      return collector.finish();
    } catch (IOException e) {
      throw input.unreadable(1, e);
    }
  }

  private static void readText(Input input, InputStream in, EventCollector collector)
      throws IOException {
    in.mark(TEXT_HEAD_BYTES);
    String head = new String(in.readNBytes(TEXT_HEAD_BYTES), StandardCharsets.UTF_8);
    in.reset();
    OptionalInt separator = CsvLogReader.separatorOfHeader(head);
    if (JsonLogReader.recognises(head)) {
      new JsonLogReader(input, collector).read(in);
    } else if (separator.isPresent()) {
      new CsvLogReader(input, collector, in, separator.getAsInt()).read();
    } else {
      new StdReader(input, collector).read(in);
    }
  }

  /** Warns of each pattern to ignore that matches nothing in any of these logs. */
  public static void warnOfUnusedPatterns(List<LogFile> files) {
    for (Warning unused : files.get(0).unusedPatterns) {
      if (files.stream().allMatch(file -> file.unusedPatterns.contains(unused))) {
        files.get(0).input.warn(unused);
      }
    }
  }

  /** Notes a likely slip at an event. */
  public void warn(int event, String cause) {
    input.warn(new Warning(where(event) + (binary ? "" : ":1"), cause));
  }

  /** RapidBin's counts start with zero bytes. Text has two in a row only as UTF-32. */
  private static boolean isBinary(byte[] head) {
    String bytes = new String(head, StandardCharsets.ISO_8859_1);
    if (bytes.startsWith("\u00ff\u00fe")
        || bytes.startsWith("\u00fe\u00ff")
        || bytes.startsWith("\0\0\u00fe\u00ff")) {
      return false;
    }
    return bytes.contains("\0\0") || (head.length < HEAD_BYTES && bytes.startsWith("\0"));
  }

  public Log log() {
    return log;
  }

  @Override
  public int size() {
    return log.size();
  }

  @Override
  public String lane(int event) {
    return log.names().get(log.thread(event));
  }

  /** The event's line. In RapidBin, its number in the file, counted from 1. */
  @Override
  public long line(int event) {
    return places.of(event);
  }

  /** Such as {@code run.std:12} or {@code run.data: event 12 at byte 106}. */
  @Override
  public String where(int event) {
    long line = line(event);
    return input.name()
        + (binary ? ": event " + line + " at byte " + RapidBinReader.offset(line) : ":" + line);
  }

  /**
   * The event as a line of STD, with {@code fork(9)} for {@code fork(T9)} where the file has that.
   */
  @Override
  public String asWritten(int event) {
    String text = log.text(event);
    if (!shortened.get(event)) {
      return text;
    }
    int operand = text.indexOf('(', text.indexOf('|')) + 1;
    return text.substring(0, operand) + text.substring(operand + 1);
  }
}
