package org.tracecert.cli.equivalence;

import java.io.PrintWriter;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.equivalence.EventListing;

/** A checked rewrite sequence, in words. */
final class MovesText {
  /** How many lines of a long list {@code show} prints without {@code --all}. */
  static final int SHORT = 40;

  private MovesText() {}

  static void print(Moves moves, EventListing events, ShowOptions options, PrintWriter out) {
    int count = moves.to().length;
    if (count == 0) {
      out.println("No event has to move.");
    } else if (options.swaps) {
      printSwaps(moves, events, out);
    } else {
      int shown = options.all ? count : Math.min(count, SHORT);
      for (int m = 0; m < shown; m++) {
        int event = moves.events()[m];
        out.println(
            Printable.line(
                "move "
                    + (m + 1)
                    + ": event "
                    + (event + 1)
                    + ", "
                    + events.text().apply(event)
                    + ", goes left to position "
                    + (moves.to()[m] + 1)));
      }
      if (shown < count) {
        out.println("... and " + (count - shown) + " more moves (--all shows them)");
      }
    }
  }

  /** Streams, since the swaps can number the square of the events, and stops if nobody reads. */
  private static void printSwaps(Moves moves, EventListing events, PrintWriter out) {
    int[] word = IntStream.range(0, events.size()).toArray();
    long swaps = 0;
    for (int m = 0; m < moves.to().length; m++) {
      int from = moves.to()[m];
      while (word[from] != moves.events()[m]) {
        from++;
      }
      for (int at = from; at > moves.to()[m]; at--) {
        out.println(
            Printable.line(
                "swap "
                    + ++swaps
                    + ": positions "
                    + at
                    + " and "
                    + (at + 1)
                    + ": "
                    + events.text().apply(word[at - 1])
                    + " <-> "
                    + events.text().apply(word[at])));
        ArrayUtils.swap(word, at - 1, at);
        if (swaps % 4096 == 0 && out.checkError()) {
          return;
        }
      }
    }
  }
}
