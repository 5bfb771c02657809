package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.Formula.Operator;
import org.tracecert.certificates.programs.Subscript;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/** Parses numbers and conditions, and keeps the two apart. */
final class FormulaParser {

  static final int MAX_DEPTH = 1000;

  /** The assertion of their bounds repeats parts of an expression for each computed index. */
  private static final int MAX_SUBSCRIPTS = 32;

  private static final Map<String, Operator> DISJUNCTIONS =
      Map.of("or", Operator.OR, "||", Operator.OR);
  private static final Map<String, Operator> CONJUNCTIONS = operators(Operator.AND);
  private static final Map<String, Operator> COMPARISONS =
      operators(
          Operator.EQUAL,
          Operator.UNEQUAL,
          Operator.LESS,
          Operator.AT_MOST,
          Operator.GREATER,
          Operator.AT_LEAST);
  private static final Map<String, Operator> SUMS = operators(Operator.PLUS, Operator.MINUS);
  private static final Map<String, Operator> PRODUCTS =
      operators(Operator.TIMES, Operator.DIVIDE, Operator.REMAINDER);

  private record Parsed(Formula formula, boolean condition, int depth, Token start) {}

  private final WhileTokens source;
  private final TokenCursor tokens;
  private final Variables variables;

  /** The model under which an expression uses registers only, if there is one. */
  private final @Nullable String strictModel;

  /** Whether {@code ||} and {@code or} may also join statements here. */
  private boolean inAssertion;

  private int subscripts;

  FormulaParser(WhileTokens source, Variables variables, @Nullable String strictModel) {
    this.source = source;
    this.tokens = source.cursor();
    this.variables = variables;
    this.strictModel = strictModel;
  }

  Formula number() {
    subscripts = 0;
    return typed(sum(), false);
  }

  Formula condition() {
    subscripts = 0;
    return typed(disjunction(), true);
  }

  /**
   * A condition that nothing closes. It ends before a {@code ||} that a statement follows, or that
   * has a line to itself.
   */
  Formula assertion() {
    inAssertion = true;
    Formula condition = condition();
    inAssertion = false;
    return condition;
  }

  /** Reads {@code x}, {@code [x]}, {@code a[i]} or {@code [a[i]]}. */
  Formula location(boolean written) {
    subscripts = 0;
    return place(written).formula();
  }

  private Parsed place(boolean written) {
    Token start = tokens.peek();
    boolean bracketed = tokens.accept("[");
    boolean indexed = source.seesSubscript(0);
    Token name = tokens.word("a variable");
    if (tokens.sees("(") && source.sameLine(name, tokens.peek())) {
      throw tokens.error(name, "While has no functions; " + ForeignWords.ATOMICS);
    }
    Parsed location =
        indexed
            ? cell(start, variables.array(name))
            : new Parsed(
                new Formula.Variable(variables.use(name, bracketed, written)), false, 0, start);
    if (bracketed) {
      tokens.expect("]");
    }
    return location;
  }

  private Parsed cell(Token start, Variables.Array array) {
    tokens.expect("[");
    Parsed index = source.nested(this::sum);
    tokens.expect("]");
    if (typed(index, false) instanceof Formula.Constant constant
        && constant.value().signum() >= 0
        && constant.value().compareTo(BigInteger.valueOf(array.length())) < 0) {
      int variable = array.first() + constant.value().intValue();
      return new Parsed(new Formula.Variable(variable), false, 0, start);
    }
    if (index.formula() instanceof Formula.Constant) {
      source.warn(
          index.start(),
          "this index is out of bounds, since the cells are numbered from 0 to "
              + (array.length() - 1));
    }
    if (++subscripts > MAX_SUBSCRIPTS) {
      throw tokens.error(
          start,
          "the expression has more than the limit of " + MAX_SUBSCRIPTS + " computed indices");
    }
    Subscript subscript = new Subscript(array.length(), index.formula());
    return new Parsed(
        new Formula.Element(array.first(), subscript), false, index.depth() + 1, start);
  }

  /** Whether the token so far ahead continues a number, and is not a choice between statements. */
  boolean seesArithmetic(int ahead) {
    return tokens.sees(ahead, "-", "*", "/", "%")
        || (tokens.sees(ahead, "+") && seesOperand(ahead + 1));
  }

  /** An atomic operation counts as an operand, so that it is refused and not read as a choice. */
  private boolean seesOperand(int ahead) {
    return source.seesCall(afterParentheses(ahead)) || !seesStatement(ahead);
  }

  /** Whether the next token, an {@code or} or {@code ||}, ends an assertion. */
  private boolean seesEndOfAssertion() {
    Token operator = tokens.peek();
    if (!operator.is("||")) {
      return !seesOperand(1);
    }
    return seesStatement(1)
        || !(source.sameLine(tokens.previous(), operator)
            || source.sameLine(operator, tokens.peek(1)));
  }

  private int afterParentheses(int ahead) {
    int at = ahead;
    while (tokens.sees(at, "(") && !source.seesTest(at)) {
      at++;
    }
    return at;
  }

  private boolean seesStatement(int ahead) {
    int at = afterParentheses(ahead);
    return tokens.sees(at, "(", "{", "skip", "fail", "fence", "if", "while", "either")
        || tokens.sees(source.afterLocation(at), ":=", ":")
        || source.seesCall(at)
        || seesWordOfStatement(at);
  }

  /** Whether one of the words that are not reserved stands here, and cannot be a variable. */
  private boolean seesWordOfStatement(int at) {
    Token next = tokens.peek(at + 1);
    boolean operandFollows =
        next.kind() == Token.Kind.WORD
            || next.kind() == Token.Kind.NUMBER
            || tokens.sees(at + 1, "(", "[", "not", "true", "false");
    return tokens.sees(at, "assert", "lock", "unlock", "release")
        && operandFollows
        && !source.isArray(tokens.peek(at).text());
  }

  private Parsed disjunction() {
    return chain(DISJUNCTIONS, () -> chain(CONJUNCTIONS, this::negation));
  }

  private Parsed negation() {
    Token start = tokens.peek();
    if (!tokens.accept("not")) {
      return chain(COMPARISONS, this::sum);
    }
    Parsed operand = source.nested(this::negation);
    return new Parsed(new Formula.Not(typed(operand, true)), true, operand.depth() + 1, start);
  }

  private Parsed sum() {
    return chain(SUMS, () -> chain(PRODUCTS, this::factor));
  }

  private Parsed chain(Map<String, Operator> operators, Supplier<Parsed> operand) {
    Parsed left = operand.get();
    while (true) {
      Operator operator = operators.get(tokens.peek().text());
      if (operator == null
          || (operator == Operator.PLUS && !seesArithmetic(0))
          || (operator == Operator.OR && inAssertion && seesEndOfAssertion())) {
        return left;
      }
      tokens.next();
      left = binary(operator, left, operand.get());
    }
  }

  private Parsed binary(Operator operator, Parsed left, Parsed right) {
    boolean logical = operator == Operator.AND || operator == Operator.OR;
    Formula formula = new Formula.Binary(operator, typed(left, logical), typed(right, logical));
    if ((operator == Operator.DIVIDE || operator == Operator.REMAINDER)
        && !(right.formula() instanceof Formula.Constant divisor && divisor.value().signum() > 0)) {
      throw tokens.error(right.start(), "expected a positive constant to divide by");
    }
    int depth = 1 + Math.max(left.depth(), right.depth());
    if (depth > MAX_DEPTH) {
      throw tokens.error(
          right.start(), "the expression is deeper than the limit of " + MAX_DEPTH + " operators");
    }
    return new Parsed(formula, logical || COMPARISONS.containsValue(operator), depth, left.start());
  }

  private Parsed factor() {
    Token start = tokens.peek();
    if (tokens.accept("-")) {
      Parsed operand = source.nested(this::factor);
      return typed(operand, false) instanceof Formula.Constant constant
          ? constant(constant.value().negate(), false, start)
          : binary(Operator.MINUS, constant(BigInteger.ZERO, false, start), operand);
    } else if (tokens.accept("(")) {
      Parsed inner = source.nested(this::disjunction);
      tokens.expect(")");
      return new Parsed(inner.formula(), inner.condition(), inner.depth(), start);
    } else if (tokens.accept("true", "false")) {
      return constant(start.text().equals("true") ? BigInteger.ONE : BigInteger.ZERO, true, start);
    } else if (start.kind() == Token.Kind.NUMBER) {
      return constant(
          Integers.parse(tokens.next().text(), cause -> tokens.error(start, cause)), false, start);
    } else if (source.seesCall(0)) {
      throw tokens.error(
          start,
          "'"
              + start.text()
              + "' is no part of an expression; write r := "
              + start.text()
              + "(...) first");
    } else if (strictModel != null && source.seesMemory(0)) {
      throw tokens.error(
          start,
          "under "
              + strictModel
              + " an expression uses registers only; load the variable first, as in r := [x]");
    } else if (start.kind() == Token.Kind.WORD || tokens.sees("[")) {
      return place(false);
    }
    throw tokens.expected("an expression");
  }

  private static Parsed constant(BigInteger value, boolean condition, Token start) {
    return new Parsed(new Formula.Constant(value), condition, 0, start);
  }

  private Formula typed(Parsed parsed, boolean condition) {
    if (parsed.condition() != condition) {
      throw tokens.error(
          parsed.start(),
          condition
              ? "expected a condition such as x != 0, found a number"
              : "expected a number, found a condition");
    }
    return parsed.formula();
  }

  private static Map<String, Operator> operators(Operator... operators) {
    return Arrays.stream(operators)
        .collect(Collectors.toMap(ProgramText::symbol, operator -> operator));
  }
}
