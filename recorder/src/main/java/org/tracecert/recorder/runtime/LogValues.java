package org.tracecert.recorder.runtime;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogText;

/** The values of reads and writes, as text. */
public final class LogValues {
  private LogValues() {}

  /** Whether the object is a string or a boxed primitive, which is known by its value. */
  public static boolean isLiteral(@Nullable Object value) {
    return value instanceof String
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof Byte
        || value instanceof Short
        || value instanceof Double
        || value instanceof Float;
  }

  static String literal(Object value) {
    return value instanceof String || value instanceof Character
        ? LogText.quote(value.toString())
        : value.toString();
  }

  /** A literal as it is, and any other object by its name. */
  public static String of(@Nullable Object value, Strand finder, String place) {
    if (value == null) {
      return "null";
    }
    return isLiteral(value) ? literal(value) : Identity.of(value, finder, place).name();
  }

  /** Whether a compare-and-exchange that returned the witness has written. */
  public static boolean exchanged(
      @Nullable Object witness, @Nullable Object expected, boolean primitive) {
    if (!primitive || witness == null) {
      return witness == expected;
    }
    if (witness instanceof Number left && expected instanceof Number right) {
      // The call may have widened either one.
      return left.longValue() == right.longValue()
          && Double.compare(left.doubleValue(), right.doubleValue()) == 0;
    }
    return witness.equals(expected);
  }

  /** An element of any array. */
  static @Nullable Object element(Object array, int index) {
    if (array instanceof Object[] objects) {
      return objects[index];
    }
    return array instanceof int[] ints ? (Object) ints[index] : Array.get(array, index);
  }
}
