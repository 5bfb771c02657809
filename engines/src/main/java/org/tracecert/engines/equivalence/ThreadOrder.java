package org.tracecert.engines.equivalence;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.CharUtils;
import org.tracecert.certificates.equivalence.Log;

/** The order of threads' names, with numbers as numbers: T2 comes before T10. */
final class ThreadOrder {
  private static final Pattern PART = Pattern.compile("[0-9]+|[^0-9]");

  /** A character, or a number, which stands where the digit 0 does. */
  private record Part(int character, BigInteger number) {}

  private static final Comparator<Part> PARTS =
      Comparator.comparingInt(Part::character).thenComparing(Part::number);

  private record Named(int name, Part[] parts, int[] characters) {}

  private ThreadOrder() {}

  /** The place of each thread of the log, by the number of its name. */
  static int[] ranks(Log log) {
    BitSet names = new BitSet();
    for (int event = 0; event < log.size(); event++) {
      names.set(log.thread(event));
    }
    List<Named> sorted =
        names.stream()
            .mapToObj(name -> thread(name, log.names().get(name)))
            .sorted(
                Comparator.comparing(
                        Named::parts, (one, other) -> Arrays.compare(one, other, PARTS))
                    .thenComparing(Named::characters, Arrays::compare))
            .toList();
    int[] rank = new int[log.names().size()];
    for (int place = 0; place < sorted.size(); place++) {
      rank[sorted.get(place).name()] = place;
    }
    return rank;
  }

  private static Named thread(int name, String text) {
    Part[] parts =
        PART.matcher(text).results().map(match -> part(match.group())).toArray(Part[]::new);
    return new Named(name, parts, text.codePoints().toArray());
  }

  private static Part part(String text) {
    return CharUtils.isAsciiNumeric(text.charAt(0))
        ? new Part('0', new BigInteger(text))
        : new Part(text.codePointAt(0), BigInteger.ZERO);
  }
}
