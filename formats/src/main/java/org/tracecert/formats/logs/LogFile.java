package org.tracecert.formats.logs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.formats.Encodings;
import org.tracecert.formats.Input;
import org.tracecert.formats.TraceFile;

/** A recorded execution, and where in its file each event stands. */
public final class LogFile implements TraceFile {
  private static final int HEAD_BYTES = RapidBinReader.HEADER_BYTES;

  private final Input input;
  private final boolean binary;
  private final Log log;
  private final Places places;
  private final BitSet shortened;

  LogFile(Input input, boolean binary, Log log, Places places, BitSet shortened) {
    this.input = input;
    this.binary = binary;
    this.log = log;
    this.places = places;
    this.shortened = shortened;
  }

  /** Reads either format, told apart by content, as an execution under this relation. */
  public static LogFile read(Input input, LogRelation relation, Ignored ignored) {
    try (InputStream in = input.open()) {
      in.mark(HEAD_BYTES);
      boolean binary = isBinary(in.readNBytes(HEAD_BYTES));
      in.reset();
      Recorder recorder = new Recorder(input, binary, relation, ignored);
      if (binary) {
        new RapidBinReader(input, recorder).read(in);
      } else {
        new StdReader(input, recorder).read(Encodings.asUtf8(in));
      }
      return recorder.finish();
    } catch (IOException e) {
      throw input.unreadable(1, e);
    }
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

  /** The event's line in STD. In RapidBin, its number in the file, counted from 1. */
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
