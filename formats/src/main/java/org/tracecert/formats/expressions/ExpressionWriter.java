package org.tracecert.formats.expressions;

import java.util.List;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.expressions.Node.Operator;

/** Writes the entries of a table of expressions in the input syntax. */
public record ExpressionWriter(Alphabet alphabet, List<Node> table) {

  public String text(int entry) {
    return text(entry, Integer.MAX_VALUE);
  }

  /** The text, cut off with dots past about this many characters. */
  public String text(int entry, int width) {
    StringBuilder out = new StringBuilder();
    write(entry, Operator.PARALLEL, out, width);
    return out.length() > width ? out.substring(0, width) + "..." : out.toString();
  }

  /** The last entry. */
  public String whole(int width) {
    return text(table.size() - 1, width);
  }

  private void write(int entry, Operator context, StringBuilder out, int width) {
    if (out.length() > width) {
      return;
    }
    Node node = table.get(entry);
    boolean brackets = binding(node.op()) < binding(context);
    out.append(brackets ? "(" : "");
    switch (node.op()) {
      case ZERO -> out.append('0');
      case ONE -> out.append('1');
      case LETTER -> out.append(ExpressionSyntax.spelling(alphabet.name(node.of()[0])));
      case STAR -> {
        write(node.of()[0], Operator.LETTER, out, width);
        out.append('*');
      }
      case SUM, SEQUENCE, PARALLEL -> {
        write(node.of()[0], node.op(), out, width);
        out.append(
            node.op() == Operator.SUM ? " + " : node.op() == Operator.PARALLEL ? " || " : " ");
        write(node.of()[1], node.op(), out, width);
      }
    }
    out.append(brackets ? ")" : "");
  }

  private static int binding(Operator op) {
    return switch (op) {
      case PARALLEL -> 0;
      case SUM -> 1;
      case SEQUENCE -> 2;
      case STAR -> 3;
      case ZERO, ONE, LETTER -> 4;
    };
  }
}
