package org.tracecert.formats.relations;

import static org.tracecert.formats.relations.RelationSyntax.WORDING;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tracecert.formats.Input;
import org.tracecert.formats.TraceFile;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;

/** A word, and the line of each letter. */
public record WordFile(Input input, List<String> word, IntList lines) implements TraceFile {
  /** Reads letters separated by white space. Each must be in the alphabet. */
  public static WordFile read(Input input, List<String> alphabet) {
    Map<String, String> letters =
        alphabet.stream().collect(Collectors.toMap(Function.identity(), Function.identity()));
    List<String> word = new ArrayList<>();
    IntList lines = new IntArrayList();
    TextScanner in = new TextScanner(input, RelationSyntax.LEXICON);
    int line = 1;
    while (!in.atEnd()) {
      if (in.accept('\n')) {
        line++;
      } else {
        word.add(letter(in, letters));
        lines.add(line);
      }
    }
    if (word.isEmpty()) {
      input.warn("this word has no letters");
    }
    return new WordFile(input, Collections.unmodifiableList(word), lines);
  }

  /** The alphabet's own copy of the next letter, so that a long word holds each name once. */
  private static String letter(TextScanner in, Map<String, String> letters) {
    Token token = in.next();
    String letter = letters.get(token.text());
    if (letter == null) {
      String hint =
          token.text().contains("|")
              ? "; a recorded execution takes the relation memory or tso"
              : spacingHint(token.text(), letters.keySet());
      throw in.error(
          token.offset(), WORDING.describe(token) + " is not in the relation's alphabet" + hint);
    }
    return letter;
  }

  /** The end of a message about an unknown letter, if it is known ones run together. */
  public static String spacingHint(String unknown, Set<String> letters) {
    if (unknown.contains(",") || letters.contains(unknown + ",")) {
      return RelationReader.COMMA;
    }
    return unknown.codePoints().mapToObj(Character::toString).allMatch(letters::contains)
        ? "; put white space between letters"
        : "";
  }

  @Override
  public int size() {
    return word.size();
  }

  @Override
  public String asWritten(int event) {
    return word.get(event);
  }

  @Override
  public String lane(int event) {
    return word.get(event);
  }

  @Override
  public long line(int event) {
    return lines.getInt(event);
  }

  @Override
  public String where(int event) {
    return input.name() + ":" + line(event) + " (letter " + (event + 1) + ")";
  }
}
