package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/** Parses the top of a program: {@code array a[4], b[2] = {1, 2};} and {@code init [x] = 1;}. */
final class DeclarationParser {

  /** The most cells in all arrays together. */
  private static final int MAX_CELLS = 1024;

  private final WhileTokens source;
  private final TokenCursor tokens;
  private final Variables variables;
  private int cells;

  DeclarationParser(WhileTokens source, Variables variables) {
    this.source = source;
    this.tokens = source.cursor();
    this.variables = variables;
  }

  void declarations() {
    while (source.seesDeclaration()) {
      Runnable item = tokens.next().is("array") ? this::array : this::initialValue;
      do {
        item.run();
      } while (tokens.accept(","));
      tokens.expect(";", "',' or ';'");
    }
    variables.beginStatements();
  }

  private void array() {
    Token name = tokens.word("the name of an array");
    tokens.expect("[", "'[' and the number of cells");
    Token size = tokens.peek();
    BigInteger length = integer();
    if (length.signum() <= 0) {
      throw tokens.error(size, "an array has at least one cell");
    } else if (length.compareTo(BigInteger.valueOf(MAX_CELLS - cells)) > 0) {
      throw tokens.error(size, "the arrays have more than the limit of " + MAX_CELLS + " cells");
    }
    cells += length.intValue();
    tokens.expect("]");
    variables.declareArray(
        name,
        tokens.accept("=", ":=")
            ? values(length.intValue())
            : Collections.nCopies(length.intValue(), BigInteger.ZERO));
  }

  private List<BigInteger> values(int length) {
    Token open = tokens.expect("{");
    List<BigInteger> values = new ArrayList<>();
    do {
      values.add(integer());
    } while (tokens.accept(","));
    tokens.expect("}", "',' or '}'");
    if (values.size() != length) {
      throw tokens.error(
          open, "expected one value for each of the " + length + " cells, found " + values.size());
    }
    return values;
  }

  private void initialValue() {
    boolean bracketed = tokens.accept("[");
    Token name = tokens.word("a variable");
    if (tokens.sees("[")) {
      throw tokens.error(
          name, "an array gets its values where it is declared: array a[2] = {1, 2};");
    }
    if (bracketed) {
      tokens.expect("]");
    }
    if (!tokens.accept("=", ":=")) {
      throw tokens.expected("'=' and the initial value");
    }
    variables.declareValue(name, bracketed, integer());
  }

  private BigInteger integer() {
    String sign = tokens.accept("-") ? "-" : "";
    Token digits = tokens.peek();
    if (digits.kind() != Token.Kind.NUMBER) {
      throw tokens.expected("an integer");
    }
    return Integers.parse(sign + tokens.next().text(), cause -> tokens.error(digits, cause));
  }
}
