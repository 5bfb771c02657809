package org.tracecert.formats.c;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.formats.Input;
import org.tracecert.formats.c.CSyntax.Assignment;
import org.tracecert.formats.c.CSyntax.Binary;
import org.tracecert.formats.c.CSyntax.Block;
import org.tracecert.formats.c.CSyntax.Call;
import org.tracecert.formats.c.CSyntax.Evaluation;
import org.tracecert.formats.c.CSyntax.Expression;
import org.tracecert.formats.c.CSyntax.If;
import org.tracecert.formats.c.CSyntax.Literal;
import org.tracecert.formats.c.CSyntax.Name;
import org.tracecert.formats.c.CSyntax.Pointee;
import org.tracecert.formats.c.CSyntax.Statement;
import org.tracecert.formats.c.CSyntax.While;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/** The grammar of statements and expressions, which tests and macro files share. */
final class CParser {
  static final int MAX_NESTING = 100;

  private static final Map<String, Integer> CONSTANTS = Map.of("true", 1, "false", 0, "NULL", 0);

  /** The parts of C that herd7 lacks too, each with what to write in its place. */
  private static final Map<String, String> LACKING = new HashMap<>();

  static {
    lack("? switch case", "use if");
    lack("for do goto break continue return", "use if and while");
    lack("++ -- += -= *= /= &= |= ^=", "write the assignment out");
    lack("<< >> %", "use * and /");
    lack("-> . [", "use a variable for each member or element");
    lack("#", "there is no preprocessor, but -macros names a file of macros");
    lack("sizeof", "write a number");
  }

  final TokenCursor in;
  private final Input input;

  /** The names that are assigned to or, since a macro may assign to them, passed to a call. */
  final Set<String> assigned = new HashSet<>();

  private final Deque<Set<String>> scopes = new ArrayDeque<>();
  private int nesting;

  CParser(Input input, int offset) {
    this.input = input;
    this.in = CTokens.from(input, offset);
    scopes.push(new HashSet<>());
  }

  private static void lack(String tokens, String advice) {
    List.of(tokens.split(" ")).forEach(token -> LACKING.put(token, advice));
  }

  /** Reads a name that is declared in the current block. */
  Token declared(CType type, boolean pointsToVariable) {
    Token name = in.word("a name");
    if (CONSTANTS.containsKey(name.text())) {
      throw in.error(name, name.text() + " is a constant");
    } else if (type.isUnlikeInt() && type.stars() == (pointsToVariable ? 1 : 0)) {
      warnOfType(name, type);
    }
    if (scopes.stream().skip(1).anyMatch(outer -> outer.contains(name.text()))) {
      input.warnAt(
          name.offset(), "as in herd7, this is the outer " + name.text() + ", not a new one");
    }
    scopes.element().add(name.text());
    return name;
  }

  private void warnOfType(Token at, CType type) {
    input.warnAt(at.offset(), "as in herd7, " + type.base() + " is taken for int");
  }

  /** Reads statements in braces. */
  Block block() {
    expect("{");
    scopes.push(new HashSet<>());
    List<Statement> statements = new ArrayList<>();
    while (!in.accept("}")) {
      statements.add(statement());
    }
    scopes.pop();
    return new Block(statements);
  }

  private Statement statement() {
    deepen();
    Statement statement;
    if (in.sees("{")) {
      statement = block();
    } else if (in.accept("if")) {
      statement = new If(condition(), body(), in.accept("else") ? statement() : Block.EMPTY);
    } else if (in.accept("while")) {
      statement = new While(condition(), statement());
    } else {
      statement = in.sees(";") ? Block.EMPTY : simpleStatement();
      expect(";");
    }
    nesting--;
    return statement;
  }

  private Statement body() {
    if (in.sees(";")) {
      input.warnAt(in.peek().offset(), "this ';' ends the if, which so does nothing");
    }
    return statement();
  }

  private Expression condition() {
    expect("(");
    Expression condition = expression();
    expect(")");
    return condition;
  }

  private Statement simpleStatement() {
    // Tests do call a variable "continue".
    if (!in.sees(1, "=")) {
      refuseLacking();
    }
    boolean twoWords = in.peek().kind() == Token.Kind.WORD && in.peek(1).kind() == Token.Kind.WORD;
    if (in.sees("else")) {
      throw in.error(in.peek(), "this else follows no if");
    } else if (CType.startsWith(in.peek()) || twoWords || (in.sees("atomic") && in.sees(1, "<"))) {
      return declarations();
    }
    Expression first = expression();
    if (in.accept("=")) {
      return assignment(first);
    } else if (first instanceof Call call) {
      call.arguments().forEach(this::noteAssigned);
    }
    return new Evaluation(first);
  }

  private Statement declarations() {
    CType base = CType.readBase(in);
    List<Statement> assignments = new ArrayList<>();
    do {
      Token name = declared(base.withSuffixes(in), false);
      if (in.accept("=")) {
        assignments.add(assignment(new Name(name.offset(), name.text())));
      }
    } while (in.accept(","));
    return new Block(assignments);
  }

  private Statement assignment(Expression target) {
    noteAssigned(target);
    return new Assignment(target, expression());
  }

  private void noteAssigned(Expression target) {
    if (target instanceof Name name) {
      assigned.add(name.text());
    }
  }

  Expression expression() {
    return operations(1);
  }

  /** Reads operands that are joined by operators of this precedence or a higher one. */
  private Expression operations(int precedence) {
    int outer = nesting;
    Expression left = unary();
    COperator operator = COperator.spelled(in.peek().text());
    while (operator != null && operator.precedence >= precedence) {
      deepen();
      left = new Binary(in.next().offset(), operator, left, operations(operator.precedence + 1));
      operator = COperator.spelled(in.peek().text());
    }
    nesting = outer;
    return left;
  }

  private Expression unary() {
    deepen();
    int at = in.peek().offset();
    Expression result;
    if (in.accept("*")) {
      result = new Pointee(at, unary());
    } else if (in.accept("!")) {
      result = new Binary(at, COperator.EQUAL, unary(), new Literal(at, 0));
    } else if (in.accept("~")) {
      result = new Binary(at, COperator.XOR, unary(), new Literal(at, -1));
    } else if (in.accept("-")) {
      result =
          in.peek().kind() == Token.Kind.NUMBER
              ? literal(at, "-")
              : new Binary(at, COperator.SUB, new Literal(at, 0), unary());
    } else if (in.sees("(")) {
      result = CType.startsWith(in.peek(1)) ? cast() : condition();
    } else {
      result = in.peek().kind() == Token.Kind.NUMBER ? literal(at, "") : nameOrCall();
    }
    nesting--;
    return result;
  }

  private Expression cast() {
    Token open = in.next();
    CType type = CType.read(in);
    expect(")");
    if (type.isUnlikeInt() && type.stars() == 0) {
      warnOfType(open, type);
    }
    return unary();
  }

  private Literal literal(int at, String sign) {
    String digits = in.next().text();
    if (digits.matches("0\\d+")) {
      throw input.errorAt(at, "drop the leading 0: C reads this as octal, and herd7 as decimal");
    }
    try {
      return new Literal(at, Integer.decode(sign + digits));
    } catch (NumberFormatException e) {
      throw input.errorAt(at, "this is no int, and every value of a C test is one");
    }
  }

  private Expression nameOrCall() {
    if (in.sees("&")) {
      throw in.error(in.peek(), "& is not supported: a parameter is its variable's address");
    } else if (in.peek().kind() != Token.Kind.WORD || in.sees("sizeof")) {
      refuseLacking();
    }
    Token name = in.word("an expression");
    Integer constant = CONSTANTS.get(name.text());
    if (constant != null) {
      if (constant != 0) {
        input.warnAt(name.offset(), "true is 1 here, but herd7 takes it for a variable that is 0");
      }
      return new Literal(name.offset(), constant);
    }
    List<String> tags = name.text().startsWith("__") && in.accept("{") ? tags() : List.of();
    List<Expression> arguments = new ArrayList<>();
    if (!in.accept("(")) {
      return tags.isEmpty()
          ? new Name(name.offset(), name.text())
          : new Call(name.offset(), name.text(), tags, arguments);
    }
    if (!in.sees(")")) {
      do {
        arguments.add(argument());
      } while (in.accept(","));
    }
    expect(")");
    return new Call(name.offset(), name.text(), tags, arguments);
  }

  private List<String> tags() {
    List<String> tags = new ArrayList<>();
    do {
      StringBuilder tag = new StringBuilder(in.word("a tag").text());
      while (in.accept("-")) {
        tag.append('-').append(in.word("the rest of a tag").text());
      }
      tags.add(tag.toString());
    } while (in.accept(","));
    expect("}");
    return tags;
  }

  /** An atomic operation has its operator as an argument. */
  private Expression argument() {
    int at = in.peek().offset();
    if (in.sees("&") && in.sees(1, "~")) {
      return new Name(at, in.next().text() + in.next().text());
    }
    boolean bare = COperator.spelled(in.peek().text()) != null && in.sees(1, ",");
    return bare ? new Name(at, in.next().text()) : expression();
  }

  void expect(String symbol) {
    if (!in.accept(symbol)) {
      refuseLacking();
      throw in.expected("'" + symbol + "'");
    }
  }

  private void refuseLacking() {
    String advice = LACKING.get(in.peek().text());
    if (advice != null) {
      throw in.error(in.peek(), "'" + in.peek().text() + "' is not supported: " + advice);
    }
  }

  private void deepen() {
    if (++nesting > MAX_NESTING) {
      throw in.error(in.peek(), "the code passes the limit of " + MAX_NESTING + " levels");
    }
  }
}
