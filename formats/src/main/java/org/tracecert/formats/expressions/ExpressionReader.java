package org.tracecert.formats.expressions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.expressions.Node.Operator;
import org.tracecert.formats.Input;
import org.tracecert.formats.expressions.Lexer.Sort;
import org.tracecert.formats.expressions.Lexer.Token;

/** Parses an expression. A chain of one operator becomes a balanced tree, so it may be long. */
final class ExpressionReader {
  static final int MAX_NESTING = 500;
  static final String TOO_LONG =
      "the expression is past the limit of " + Node.MAX_NODES + " letters and operators";

  private static final Set<Sort> STARTS = EnumSet.of(Sort.LETTER, Sort.ZERO, Sort.ONE, Sort.OPEN);

  private final Input input;
  private final List<Token> tokens;
  private final ToIntFunction<Token> letters;
  private final List<Node> nodes = new ArrayList<>();
  private int at;
  private int depth;

  private ExpressionReader(Input input, List<Token> tokens, ToIntFunction<Token> letters) {
    this.input = input;
    this.tokens = tokens;
    this.letters = letters;
  }

  static List<Node> read(Input input, List<Token> tokens, ToIntFunction<Token> letters) {
    ExpressionReader reader = new ExpressionReader(input, tokens, letters);
    reader.parallel();
    reader.expect(Sort.END, "an operator, a letter or the end of the expression");
    return List.copyOf(reader.nodes);
  }

  private int parallel() {
    return chain(Operator.PARALLEL, this::sum, () -> accept(Sort.BARS));
  }

  private int sum() {
    return chain(Operator.SUM, this::sequence, () -> accept(Sort.PLUS));
  }

  private int sequence() {
    return chain(Operator.SEQUENCE, this::starred, () -> STARTS.contains(peek().sort()));
  }

  private int chain(Operator op, IntSupplier operand, BooleanSupplier goesOn) {
    IntList operands = new IntArrayList();
    do {
      operands.add(operand.getAsInt());
    } while (goesOn.getAsBoolean());
    return balanced(op, operands, 0, operands.size());
  }

  private int balanced(Operator op, IntList operands, int from, int to) {
    if (to - from == 1) {
      return operands.getInt(from);
    }
    int middle = (from + to) / 2;
    return add(op, balanced(op, operands, from, middle), balanced(op, operands, middle, to));
  }

  /** Further stars change nothing, so they add no depth. */
  private int starred() {
    int atom = atom();
    boolean star = false;
    while (accept(Sort.STAR)) {
      star = true;
    }
    return star ? add(Operator.STAR, atom) : atom;
  }

  private int atom() {
    Token token = peek();
    if (accept(Sort.LETTER)) {
      return add(Operator.LETTER, letters.applyAsInt(token));
    }
    if (accept(Sort.ZERO) || accept(Sort.ONE)) {
      return add(token.sort() == Sort.ZERO ? Operator.ZERO : Operator.ONE);
    }
    expect(Sort.OPEN, "a letter, 0, 1 or '('");
    if (++depth > MAX_NESTING) {
      throw input.errorAt(token.offset(), "nesting is past the limit of " + MAX_NESTING);
    }
    int inside = parallel();
    expect(Sort.CLOSE, "')'");
    depth--;
    return inside;
  }

  private int add(Operator op, int... of) {
    if (nodes.size() == Node.MAX_NODES) {
      throw input.errorAt(peek().offset(), TOO_LONG);
    }
    nodes.add(new Node(op, of));
    return nodes.size() - 1;
  }

  private Token peek() {
    return tokens.get(at);
  }

  private boolean accept(Sort sort) {
    boolean found = peek().sort() == sort;
    at += found ? 1 : 0;
    return found;
  }

  private void expect(Sort sort, String expected) {
    if (!accept(sort)) {
      throw input.errorAt(peek().offset(), "expected " + expected + ", found " + peek().quoted());
    }
  }
}
