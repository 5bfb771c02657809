package org.tracecert.api;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.tracecert.certificates.json.JsonNames;

/** Reads the words that the commands take for models, forms and the like. */
final class OptionWords {
  private OptionWords() {}

  static <E extends Enum<E>> E of(Class<E> type, String word) {
    String allowed =
        Arrays.stream(type.getEnumConstants()).map(JsonNames::of).collect(Collectors.joining(", "));
    return JsonNames.constant(type, word)
        .orElseThrow(() -> new BadInputException("'" + word + "' is none of " + allowed));
  }
}
