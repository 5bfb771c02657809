package org.tracecert.cli.expressions;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.cli.Markup;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.questions.expressions.WordText;

/** Sets and lists of expressions, kept short enough to print. */
final class TermListing {
  private static final int MOST_ROWS = 30;
  static final int LINE = 200;
  private static final int LABEL = 60;

  /** Under {@code --all}. A table that shares entries can spell a term of any length. */
  private static final int LONGEST = 10_000_000;

  private static final int TERMS_PER_ROW = 10;

  private TermListing() {}

  /** Terms of this width at most, and as many of them as a few of that width would fill. */
  static String row(ExpressionWriter writer, int[] entries, int width) {
    StringJoiner row = new StringJoiner(", ");
    int shown = 0;
    while (shown < entries.length && row.length() < TERMS_PER_ROW * width) {
      row.add(writer.text(entries[shown++], width));
    }
    return row + (shown < entries.length ? ", and " + (entries.length - shown) + " more" : "");
  }

  /** The opening lines of {@code show}. */
  static void problem(
      Alphabet alphabet, List<Node> expression, ShowOptions options, PrintWriter out) {
    String text = new ExpressionWriter(alphabet, expression).whole(width(options));
    out.println("Expression: " + Printable.line(text));
  }

  static int width(ShowOptions options) {
    return options.all ? LONGEST : LINE;
  }

  /** Prints the first rows, or all of them under {@code --all}. */
  static void rows(int count, IntFunction<String> row, ShowOptions options, PrintWriter out) {
    int shown = options.all ? count : Math.min(count, MOST_ROWS);
    IntStream.range(0, shown).forEach(i -> out.println("  " + Printable.line(row.apply(i))));
    if (shown < count) {
      out.println("  ... and " + (count - shown) + " more; --all shows them");
    }
  }

  /** The lines of a box in a picture: the first few of a set. */
  static String box(String title, ExpressionWriter writer, int[][] lists) {
    List<String> lines = new ArrayList<>(List.of(title));
    Arrays.stream(lists).limit(5).forEach(list -> lines.add(row(writer, list, LABEL)));
    if (lists.length == 0 || lists.length > 5) {
      lines.add(lists.length == 0 ? "no derivative" : "and " + (lists.length - 5) + " more");
    }
    return Markup.dot(lines.toArray(String[]::new));
  }

  /** The end of a path of boxes, with the word's letters between them. */
  static Picture path(Alphabet alphabet, int[] word, int length, IntFunction<String> box) {
    StringBuilder dot = new StringBuilder("digraph derivatives {\n  node [shape=box];\n");
    int first = Math.max(0, length - 8);
    if (first > 0 || length < word.length) {
      String caption =
          "Left out: "
              + Plural.of(first, "letter")
              + " before these, and "
              + (word.length - length)
              + " after them.";
      dot.append("  label=" + Markup.dot(caption) + ";\n");
    }
    for (int i = first; i <= length; i++) {
      dot.append("  p" + i + " [label=" + box.apply(i) + "];\n");
      if (i > first) {
        String letter = Markup.dot(" " + WordText.letter(alphabet, word[i - 1]));
        dot.append("  p" + (i - 1) + " -> p" + i + " [label=" + letter + "];\n");
      }
    }
    return new Picture.Dot(dot + "}\n");
  }

  static String after(int letters) {
    return letters == 0 ? "at the start" : "after " + Plural.of(letters, "letter");
  }
}
