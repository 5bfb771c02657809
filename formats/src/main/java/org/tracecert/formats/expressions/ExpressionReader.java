package org.tracecert.formats.expressions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.expressions.Node.Operator;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/** Parses an expression. A chain of one operator becomes a balanced tree, so it may be long. */
final class ExpressionReader {
  static final int MAX_NESTING = 500;
  static final String TOO_LONG =
      "the expression is past the limit of " + Node.MAX_NODES + " letters and operators";

  private final TokenCursor tokens;
  private final ToIntFunction<Token> letters;
  private final List<Node> nodes = new ArrayList<>();
  private int depth;

  /** The first {@code ||} of each parallel composition, by its entry. */
  private final Map<Integer, Token> bars = new HashMap<>();

  private ExpressionReader(Input input, List<Token> tokens, ToIntFunction<Token> letters) {
    this.tokens = new TokenCursor(input, ExpressionSyntax.WORDING, tokens);
    this.letters = letters;
  }

  /** With {@code threadsOnly}, a parallel composition may stand only inside another. */
  static List<Node> read(
      Input input, List<Token> tokens, ToIntFunction<Token> letters, boolean threadsOnly) {
    ExpressionReader reader = new ExpressionReader(input, tokens, letters);
    reader.parallel();
    reader.tokens.expectEnd("an operator, a letter or the end of the expression");
    if (threadsOnly) {
      reader.refuseInnerParallel();
    }
    return List.copyOf(reader.nodes);
  }

  private void refuseInnerParallel() {
    for (Node node : nodes) {
      for (int operand : node.operands()) {
        Token bar = bars.get(operand);
        if (bar != null && node.op() != Operator.PARALLEL) {
          throw tokens.error(
              bar,
              "under a relation that depends on the context, '||' stands only between whole threads,"
                  + " and not under '*', '+' or a sequence");
        }
      }
    }
  }

  private int parallel() {
    List<Token> seen = new ArrayList<>();
    int entry =
        chain(
            Operator.PARALLEL,
            this::sum,
            () -> {
              seen.add(tokens.peek());
              return tokens.accept("||");
            });
    if (seen.size() > 1) {
      bars.put(entry, seen.get(0));
    }
    return entry;
  }

  private int sum() {
    return chain(Operator.SUM, this::sequence, () -> tokens.accept("+"));
  }

  private int sequence() {
    return chain(Operator.SEQUENCE, this::starred, this::seesAtom);
  }

  private boolean seesAtom() {
    return ExpressionSyntax.isLetter(tokens.peek()) || tokens.sees("0", "1", "(");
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
    while (tokens.accept("*")) {
      star = true;
    }
    return star ? add(Operator.STAR, atom) : atom;
  }

  private int atom() {
    Token token = tokens.peek();
    if (ExpressionSyntax.isLetter(token)) {
      return add(Operator.LETTER, letters.applyAsInt(tokens.next()));
    }
    if (tokens.accept("0", "1")) {
      return add(token.is("0") ? Operator.ZERO : Operator.ONE);
    }
    tokens.expect("(", "a letter, 0, 1 or '('");
    if (++depth > MAX_NESTING) {
      throw tokens.error(token, "nesting is past the limit of " + MAX_NESTING);
    }
    int inside = parallel();
    tokens.expect(")");
    depth--;
    return inside;
  }

  private int add(Operator op, int... of) {
    if (nodes.size() == Node.MAX_NODES) {
      throw tokens.error(tokens.peek(), TOO_LONG);
    }
    nodes.add(new Node(op, of));
    return nodes.size() - 1;
  }
}
