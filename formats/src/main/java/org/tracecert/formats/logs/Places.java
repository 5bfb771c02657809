package org.tracecert.formats.logs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** The line of each event. It keeps an entry only where lines were skipped. */
final class Places {
  private final IntArrayList events = IntArrayList.of(0);
  private final LongArrayList lines = LongArrayList.of(1);
  private long expected = 1;

  void add(int event, long line) {
    if (line != expected && event == 0) {
      lines.set(0, line);
    } else if (line != expected) {
      events.add(event);
      lines.add(line);
    }
    expected = line + 1;
  }

  long of(int event) {
    int found = Arrays.binarySearch(events.elements(), 0, events.size(), event);
    int entry = found >= 0 ? found : -found - 2;
    return lines.getLong(entry) + event - events.getInt(entry);
  }
}
