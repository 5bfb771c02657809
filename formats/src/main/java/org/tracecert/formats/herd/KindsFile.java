package org.tracecert.formats.herd;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.formats.Input;

/** A file that says of each test whether its outcome is allowed, forbidden or required. */
public final class KindsFile {
  private static final Pattern LINE =
      Pattern.compile("([^\\s#%\"]++)\\s*+\"?([^\\s#%\"]*+)\"?\\s*+(?:[#%].*)?");
  private static final List<String> NO_KIND = List.of("", "Unknown", "???", "---");
  private static final Map<String, Kind> KINDS =
      Map.of(
          "Allow", Kind.ALLOWED,
          "Allowed", Kind.ALLOWED,
          "Forbid", Kind.FORBIDDEN,
          "Forbidden", Kind.FORBIDDEN,
          "Require", Kind.REQUIRED,
          "Required", Kind.REQUIRED);

  /** That some allowed execution satisfies the test's proposition, that none does, or all. */
  public enum Kind {
    ALLOWED,
    FORBIDDEN,
    REQUIRED;

    /** The quantifier that a test of this kind has. */
    public Quantifier quantifier() {
      return switch (this) {
        case ALLOWED -> Quantifier.EXISTS;
        case FORBIDDEN -> Quantifier.NOT_EXISTS;
        case REQUIRED -> Quantifier.FORALL;
      };
    }

    public static Kind of(Quantifier quantifier) {
      return Stream.of(values())
          .filter(k -> k.quantifier() == quantifier)
          .findFirst()
          .orElseThrow();
    }
  }

  /** A line that gives a test a kind. Lines count from 1. */
  public record Entry(String test, Kind kind, int line) {}

  private KindsFile() {}

  /** Whether the first line that is no comment gives a kind, as that of a log never does. */
  public static boolean isOne(Input file) {
    return lines(file)
        .filter(line -> !isComment(line))
        .limit(1)
        .map(LINE::matcher)
        .anyMatch(parts -> parts.matches() && !parts.group(2).isEmpty() && isKind(parts.group(2)));
  }

  /** The entries in order. A test that is listed without a kind has none. */
  public static List<Entry> read(Input file) {
    List<Entry> entries = new ArrayList<>();
    int number = 0;
    for (String line : lines(file).toList()) {
      number++;
      if (!isComment(line)) {
        Entry entry = entry(file, number, line);
        if (entry != null) {
          entries.add(entry);
        }
      }
    }
    return entries;
  }

  private static @Nullable Entry entry(Input file, int number, String line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches() || !isKind(parts.group(2))) {
      throw file.error(number, 1, "expected a test's name and Allowed, Forbidden or Required");
    }
    Kind kind = KINDS.get(parts.group(2));
    return kind == null ? null : new Entry(parts.group(1), kind, number);
  }

  /** The first word of each line, as {@code -names} and {@code -excl} take them. */
  public static List<String> names(Input file) {
    return lines(file)
        .filter(line -> !isComment(line))
        .map(line -> line.split("\\s", 2)[0])
        .toList();
  }

  private static Stream<String> lines(Input file) {
    return file.text().replace('\u00a0', ' ').lines().map(String::strip);
  }

  private static boolean isKind(String word) {
    return KINDS.containsKey(word) || NO_KIND.contains(word);
  }

  private static boolean isComment(String line) {
    return line.isEmpty() || line.startsWith("#") || line.startsWith("%");
  }
}
