package org.tracecert.formats.robustness;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Pieces of text to put into a text, by offset. */
public final class Insertions {
  private final SortedMap<Integer, String> pieces = new TreeMap<>();

  public void put(int offset, String piece) {
    pieces.put(offset, piece);
  }

  /** Puts two pieces round a part of the text, inside all that was put round it earlier. */
  void wrap(int start, String opening, int end, String closing) {
    pieces.merge(end, closing, (outer, inner) -> inner + outer);
    pieces.merge(start, opening, String::concat);
  }

  public String into(String text) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Map.Entry<Integer, String> piece : pieces.entrySet()) {
      result.append(text, copied, piece.getKey()).append(piece.getValue());
      copied = piece.getKey();
    }
    return result.append(text, copied, text.length()).toString();
  }

  /** What stands before an offset on its line. */
  public static String lineBefore(String text, int offset) {
    return text.substring(text.lastIndexOf('\n', offset - 1) + 1, offset);
  }
}
