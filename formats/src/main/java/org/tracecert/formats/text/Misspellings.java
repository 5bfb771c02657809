package org.tracecert.formats.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Finds, for a name, another that it may be a slip for. Names are alike if they differ only in
 * case, in underscores or in letters that look the same, or by one letter that is dropped from the
 * middle or swapped with the next. Names such as {@code fork1} and {@code fork2}, or {@code lock}
 * and {@code lockA}, are meant to differ.
 */
public final class Misspellings {
  private static final int SHORTEST_TYPO = 4;
  private static final int LONGEST_TYPO = 40;

  /** Cyrillic and Greek letters, and below them the Latin ones that they pass for. */
  private static final String FOREIGN = "аеорсухіјѕАВЕКМНОРСТХІοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";

  private static final String LATIN = "aeopcyxijsABEKMHOPCTXIoABEZHIKMNOPTYX";

  private final Map<String, List<String>> byOutline = new HashMap<>();
  private final Map<String, List<String>> byShortened = new HashMap<>();

  /** Takes the names that could be meant. */
  public Misspellings(Collection<String> names) {
    for (String name : names) {
      String outline = outline(name);
      byOutline.computeIfAbsent(outline, unused -> new ArrayList<>()).add(name);
      for (String shorter : shortened(outline)) {
        byShortened.computeIfAbsent(shorter, unused -> new ArrayList<>()).add(name);
      }
    }
  }

  /** One of the names that is like this one, and is not the same. */
  public Optional<String> like(String name) {
    String outline = outline(name);
    Stream<List<String>> candidates =
        Stream.concat(
            Stream.of(List.of(outline), shortened(outline), swapped(outline))
                .flatMap(List::stream)
                .map(variant -> byOutline.getOrDefault(variant, List.of())),
            Stream.of(byShortened.getOrDefault(outline, List.of())));
    return candidates.flatMap(List::stream).filter(other -> !other.equals(name)).findFirst();
  }

  /** The end of a message about a name: a question if another is like it, and else nothing. */
  public String hint(String name) {
    return like(name).map(other -> "; is '" + other + "' meant?").orElse("");
  }

  private static String outline(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).replace("_", "");
    return StringUtils.replaceChars(plain, FOREIGN, LATIN).toLowerCase(Locale.ROOT);
  }

  private static List<String> shortened(String word) {
    return innerLetters(word, SHORTEST_TYPO + 1)
        .mapToObj(i -> word.substring(0, i) + word.substring(i + 1))
        .toList();
  }

  private static List<String> swapped(String word) {
    return innerLetters(word, SHORTEST_TYPO)
        .filter(i -> Character.isLetter(word.charAt(i + 1)))
        .mapToObj(
            i -> word.substring(0, i) + word.charAt(i + 1) + word.charAt(i) + word.substring(i + 2))
        .toList();
  }

  private static IntStream innerLetters(String word, int shortest) {
    return word.length() < shortest || word.length() > LONGEST_TYPO
        ? IntStream.empty()
        : IntStream.range(1, word.length() - 1).filter(i -> Character.isLetter(word.charAt(i)));
  }
}
