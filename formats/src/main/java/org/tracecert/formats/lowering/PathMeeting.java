package org.tracecert.formats.lowering;

import java.util.BitSet;

/**
 * Two paths of a thread that come together.
 *
 * @param values the table of terms
 * @param tookFirst a condition that holds on the first path and not on the second
 * @param first the events that can lie on the first path
 * @param second those that can lie on the second
 */
record PathMeeting(ValueTable values, int tookFirst, BitSet first, BitSet second) {
  /** An event of one path alone needs no further condition: if it happens, that path was taken. */
  int condition(int event, int onFirst, int onSecond) {
    if (!first.get(event) || !second.get(event)) {
      return first.get(event) ? onFirst : onSecond;
    }
    return values.select(tookFirst, onFirst, onSecond);
  }
}
