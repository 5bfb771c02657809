package org.tracecert.engines.equivalence;

import it.unimi.dsi.fastutil.HashCommon;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Names;

/**
 * Hashes of the parts of a log's events, which agree between logs that number their names apart.
 */
final class LogHashes {
  private final Log log;
  private final long[] names;
  private final long[] texts;

  LogHashes(Log log) {
    this.log = log;
    names = ofAll(log.names());
    texts = ofAll(log.texts());
  }

  static long combine(long first, long second) {
    return HashCommon.murmurHash3(first * 0xd6e8feb86659fd93L + second + 0x2545f4914f6cdd1dL);
  }

  long operand(int event) {
    return names[log.operand(event)];
  }

  /** The op and the location. */
  long place(int event) {
    return combine(text(log.locationCode(event)), log.op(event).ordinal());
  }

  long value(int event) {
    return text(log.valueCode(event));
  }

  long letterWithoutValue(int event) {
    return combine(combine(place(event), names[log.thread(event)]), operand(event));
  }

  long letter(int event) {
    return combine(letterWithoutValue(event), value(event));
  }

  private long text(int code) {
    return code < 0 ? texts[~code] : code;
  }

  private static long[] ofAll(Names table) {
    long[] hashes = new long[table.size()];
    for (int number = 0; number < hashes.length; number++) {
      String name = table.get(number);
      for (int i = 0; i < name.length(); i++) {
        hashes[number] = combine(hashes[number], name.charAt(i));
      }
    }
    return hashes;
  }
}
