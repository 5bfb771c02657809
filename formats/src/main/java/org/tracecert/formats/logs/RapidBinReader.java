package org.tracecert.formats.logs;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.formats.Encodings;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/**
 * Reads RapidBin: a big-endian header of threads (16 bits), locks (32), variables (32) and events
 * (64), then 64 bits per event. From the lowest they are thread 10, op 4, operand 34, location 15.
 */
final class RapidBinReader {
  static final int HEADER_BYTES = 18;

  private static final int COUNT_OFFSET = 10;
  private static final Op[] OPS = {
    Op.ACQ, Op.REL, Op.R, Op.W, Op.FORK, Op.JOIN, Op.BEGIN, Op.END, Op.REQ, Op.BRANCH
  };

  private final Input input;
  private final EventCollector collector;
  private final Long2IntMap names = new Long2IntOpenHashMap();
  private long offset;

  RapidBinReader(Input input, EventCollector collector) {
    this.input = input;
    this.collector = collector;
    names.defaultReturnValue(-1);
  }

  /** Where an event starts. Events count from 1. */
  static long offset(long event) {
    return HEADER_BYTES + Long.BYTES * (event - 1);
  }

  void read(InputStream in) {
    try {
      byte[] header = in.readNBytes(HEADER_BYTES);
      if (header.length < HEADER_BYTES) {
        throw error(
            header.length,
            "the file ends inside the RapidBin header of " + HEADER_BYTES + " bytes");
      }
      long count = ByteBuffer.wrap(header).getLong(COUNT_OFFSET);
      if (count < 0 || count > Log.MAX_EVENTS) {
        throw error(
            COUNT_OFFSET,
            "the RapidBin header counts "
                + Long.toUnsignedString(count)
                + " events, and the limit is "
                + Log.MAX_EVENTS);
      }
      events(in, count);
    } catch (IOException e) {
      throw error(offset, Encodings.cause(e));
    }
  }

  private void events(InputStream in, long count) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(1 << 16).limit(0);
    for (long event = 1; event <= count; event++) {
      offset = offset(event);
      if (!chunk.hasRemaining()) {
        chunk.limit(in.readNBytes(chunk.array(), 0, chunk.capacity())).rewind();
      }
      if (chunk.remaining() < Long.BYTES) {
        throw error(
            offset + chunk.remaining(),
            "the file is cut short in event "
                + event
                + " of the "
                + count
                + " that its header counts");
      }
      event(event, chunk.getLong());
    }
    if (chunk.hasRemaining() || in.read() >= 0) {
      throw error(
          offset(count + 1), "more bytes follow the " + count + " events that the header counts");
    }
  }

  private void event(long number, long bits) {
    int code = (int) (bits >> 10) & 0xf;
    if (code >= OPS.length) {
      throw error(offset, "unknown op " + code + " in event " + number + "; the ops are 0 to 9");
    }
    if (bits < 0) {
      throw error(offset, "the unused highest bit of event " + number + " is set");
    }
    Op op = OPS[code];
    long value = (bits >> 14) & ((1L << 34) - 1);
    int thread = name('T', bits & 0x3ff);
    int operand =
        switch (op) {
          case R, W -> name('V', value);
          case ACQ, REL, REQ -> name('L', value);
          case FORK, JOIN -> name('T', value);
          default -> collector.builder().name("");
        };
    String impossible =
        collector.add(
            number,
            thread,
            op,
            operand,
            collector.keepsLocations() ? (int) (bits >> 48) : 0,
            Log.NO_VALUE);
    if (impossible != null) {
      throw error(offset, impossible);
    }
  }

  private int name(char prefix, long number) {
    long key = number << 8 | prefix;
    int name = names.get(key);
    if (name < 0) {
      name = collector.builder().name(prefix + Long.toString(number));
      names.put(key, name);
    }
    return name;
  }

  private InputException error(long at, String cause) {
    return InputException.atByte(input.name(), at, cause);
  }
}
