package org.tracecert.formats.relations;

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

/** A word, and the line of each letter. */
public record WordFile(Input input, List<String> word, IntList lines) implements TraceFile {
  /** Reads letters separated by white space. Each must be in the alphabet. */
  public static WordFile read(Input input, List<String> alphabet) {
    Map<String, String> letters =
        alphabet.stream().collect(Collectors.toMap(Function.identity(), Function.identity()));
    List<String> word = new ArrayList<>();
    IntList lines = new IntArrayList();
    String text = input.text();
    int[] counted = {0, 1};
    Tokens.scan(
        input,
        token -> {
          String letter = letters.get(token.text());
          if (letter == null) {
            String hint =
                token.text().contains("|")
                    ? "; a recorded execution takes the relation memory or tso"
                    : spacingHint(token.text(), letters.keySet());
            throw input.errorAt(
                token.offset(),
                RelationReader.quoted(token) + " is not in the relation's alphabet" + hint);
          }
          for (; counted[0] < token.offset(); counted[0]++) {
            counted[1] += text.charAt(counted[0]) == '\n' ? 1 : 0;
          }
          word.add(letter);
          lines.add(counted[1]);
        },
        () -> {});
    return new WordFile(input, Collections.unmodifiableList(word), lines);
  }

  /** The end of a message about an unknown letter, if it is known ones run together. */
  public static String spacingHint(String unknown, Set<String> letters) {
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
