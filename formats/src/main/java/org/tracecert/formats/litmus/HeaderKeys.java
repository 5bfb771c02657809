package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.text.TextScanner;

/** What the {@code Key=value} lines between a test's name and its initial state say. */
final class HeaderKeys {

  /** The variants of herd7 that a test may ask for. */
  private static final Set<String> VARIANTS = Set.of("mixed", "lkmmv1", "lkmmv2");

  private final TextScanner in;
  private final String text;
  private final List<String> variants = new ArrayList<>();
  private @Nullable InputException variantRefusal;
  private int bound = -1;
  private @Nullable String hash;
  private String hashed = "";

  /**
   * Reads from this offset to the initial state, past the description. To herd7 a comment here is
   * free text, and so one that never ends is read as that.
   */
  static HeaderKeys read(Input input, TextScanner in, int from) {
    try {
      return new HeaderKeys(in, input.text(), from);
    } catch (InputException refusal) {
      if (!in.atEnd()) {
        throw refusal;
      }
      TextScanner plain = new TextScanner(input, LitmusSyntax.WITHOUT_COMMENTS);
      HeaderKeys keys = new HeaderKeys(plain, input.text(), from);
      in.moveTo(plain.offset());
      return keys;
    }
  }

  private HeaderKeys(TextScanner in, String text, int from) {
    this.in = in;
    this.text = text;
    int firstLineEnd = lineEnd(from);
    int lineEnd = 0;
    int proseEnd = 0;
    in.moveTo(from);
    while (in.peek() != '{') {
      if (in.atEnd()) {
        throw in.expected("the initial state, in braces");
      }
      int at = in.offset();
      boolean inProse = at < proseEnd;
      lineEnd = at < lineEnd ? lineEnd : lineEnd(at);
      int close = in.peek() == '"' ? text.indexOf('"', at + 1) : -1;
      String word = LitmusSyntax.seesName(in) ? in.word("a key").toLowerCase(Locale.ROOT) : "";
      // A stray quote in free text must not hide the lines after it.
      if (close >= 0 && (close < lineEnd || !inProse || at < firstLineEnd)) {
        in.moveTo(close + 1);
      } else if (word.isEmpty() || in.peek() != '=') {
        proseEnd = lineEnd;
        in.moveTo(Math.max(at + 1, in.offset()));
      } else if (!word.equals("unroll")) {
        readValue(at, word, inProse);
      } else if (inProse || bound >= 0) {
        throw in.error(at, inProse ? "Unroll must start its line" : "Unroll is given twice");
      } else {
        readBound();
      }
    }
  }

  private void readValue(int at, String key, boolean inProse) {
    int end = lineEnd(in.offset());
    String value = text.substring(in.offset() + 1, end).strip();
    switch (key) {
      case "memorytype", "mt" -> throw refusal(at);
      case "variant" -> {
        variants.addAll(List.of(StringUtils.split(value.toLowerCase(Locale.ROOT), ", \t")));
        variantRefusal = refusal(at);
        if (inProse || !VARIANTS.containsAll(variants)) {
          throw variantRefusal;
        }
      }
      case "hash" -> hash = hash == null && value.matches("\\p{XDigit}{32}") ? value : hash;
      case "cachetype" -> hashed = key + "=" + value;
      default -> {}
    }
    in.moveTo(end);
  }

  private InputException refusal(int at) {
    String line = text.substring(at, lineEnd(at)).strip();
    String shown = StringUtils.abbreviate(line, 100);
    return in.error(
        at,
        variants.stream()
            .flatMap(variant -> ExcludedFeature.ofVariant(variant).stream())
            .map(feature -> feature.refusal(shown))
            .findFirst()
            .orElse(shown + " is not supported"));
  }

  private void readBound() {
    in.expect('=');
    int at = in.offset();
    long number = LitmusSyntax.number(in);
    if (number < 0 || number > Integer.MAX_VALUE) {
      throw in.error(at, "Unroll must be from 0 to " + Integer.MAX_VALUE);
    }
    bound = (int) number;
  }

  private int lineEnd(int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  /** The bound on loops: as in herd7, that of an {@code Unroll} line, or else the given one. */
  int unroll(int otherwise) {
    return bound < 0 ? otherwise : bound;
  }

  List<String> variants() {
    return List.copyOf(variants);
  }

  void requireNoVariant() {
    if (variantRefusal != null) {
      throw variantRefusal;
    }
  }

  /** The test's hash. As in herd7, a {@code Hash} line is believed. */
  String hash(TestHash parts, TestCode code) {
    return hash != null ? hash : parts.of(hashed, code.listing());
  }
}
