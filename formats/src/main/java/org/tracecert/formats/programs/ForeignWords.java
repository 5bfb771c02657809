package org.tracecert.formats.programs;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What to write in While for the statements of other languages. */
final class ForeignWords {
  static final String ATOMICS =
      "the atomic operations are r := cas([x], old, new), r := xchg([x], e) and r := faa([x], e)";

  /** The words that share a piece of advice are separated by spaces. */
  private static final Map<String, String> ADVICE =
      Map.of(
              "acq rel acquire release sync synchronized mutex mutex_lock mutex_unlock",
              "a lock needs no declaration, is taken by 'lock m' and is freed by 'unlock m'",
              "mfence sfence lfence dmb barrier membar",
              "write 'fence'",
              "var int bool shared global local const let volatile",
              "only arrays are declared, as in 'array a[4];', and 'init [x] = 1;' gives a first value",
              "thread process proc par cobegin",
              "threads have no heading, and are separated by '||'",
              "await assume wait",
              "the test (r = 1)? lets a thread go on only where its condition holds",
              "for do repeat loop break continue goto return",
              "loops are written 'while condition { ... }', and end only by their condition",
              "atomic",
              ATOMICS)
          .entrySet()
          .stream()
          .flatMap(
              entry ->
                  Arrays.stream(entry.getKey().split(" "))
                      .map(word -> Map.entry(word, entry.getValue())))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  private ForeignWords() {}

  /** The error's cause, if a statement that is no assignment starts with such a word. */
  static Optional<String> cause(String word) {
    return Optional.ofNullable(ADVICE.get(word.toLowerCase(Locale.ROOT)))
        .map(advice -> "While has no such statement with '" + word + "'; " + advice);
  }
}
