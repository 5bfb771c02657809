package org.tracecert.recorder.runtime;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogOp;

/** The methods of the JDK that read or write a range of an array, element by element in the log. */
final class ArrayRanges {
  /**
   * Elements of the source were read, and those of the target written. Either may be absent.
   *
   * @param length cut to what the arrays hold
   */
  record Transfer(@Nullable Object source, int from, @Nullable Object target, int to, int length) {}

  private ArrayRanges() {}

  static void log(Carrier carrier, Site site, Transfer transfer) {
    Object source = transfer.source();
    Object target = transfer.target();
    int length = transfer.length();
    if (source != null) {
      length = Math.min(length, Array.getLength(source) - transfer.from());
    }
    if (target != null) {
      length = Math.min(length, Array.getLength(target) - transfer.to());
    }
    if (source != null) {
      for (int i = 0; i < length; i++) {
        // A copy within one array may have overwritten what it read.
        Object value =
            target == null ? value(source, transfer.from() + i) : value(target, transfer.to() + i);
        carrier.access.log(LogOp.READ, site, source, null, transfer.from() + i, value);
      }
    }
    if (target != null) {
      for (int i = transfer.to(); i < transfer.to() + length; i++) {
        carrier.access.log(LogOp.WRITE, site, target, null, i, value(target, i));
      }
    }
  }

  private static @Nullable Object value(Object array, int index) {
    return Session.hasValues() ? LogValues.element(array, index) : null;
  }
}
