package org.tracecert.certificates.expressions.check;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.check.Rules;

/**
 * Remembered results of a function of two numbers. All that the checker derives is kept in these.
 */
final class MeteredMemo<V> {
  private static final int ENTRY_BYTES = 96;
  private static final long ELEMENT_BYTES = 8;

  private final Allowance allowance;
  private final Map<Long, V> results = new HashMap<>();

  MeteredMemo(Allowance allowance) {
    this.allowance = allowance;
  }

  /** The function may use this memo itself. */
  V get(int first, int second, Supplier<V> function) {
    Rules.stopIfInterrupted();
    // Multiplying by an odd number keeps keys apart and spreads them.
    long key = ((long) first << 32 | second) * 0x9e3779b97f4a7c15L;
    V result = results.get(key);
    if (result == null) {
      result = function.get();
      int elements = result instanceof Collection<?> many ? many.size() : 0;
      allowance.keep(ENTRY_BYTES + ELEMENT_BYTES * elements);
      results.put(key, result);
    }
    return result;
  }
}
