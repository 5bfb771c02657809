package org.tracecert.formats.c;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.formats.Input;
import org.tracecert.formats.c.CSyntax.Expression;
import org.tracecert.formats.c.CSyntax.Statement;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/**
 * A file of macros, such as Linux's {@code linux-kernel.def}. Each is a name, its parameters, and
 * either an expression or a block: {@code smp_mb() { __fence{MB}; }}.
 */
public final class CMacros {
  public static final CMacros NONE = new CMacros();

  private static final int MAX_CHARACTERS = 1_000_000;

  record Macro<T>(List<String> parameters, T body) {}

  final Map<String, Macro<Expression>> expressions = new HashMap<>();
  final Map<String, Macro<Statement>> statements = new HashMap<>();

  private CMacros() {}

  /** Reads the file. As in herd7, a later definition replaces an earlier one. */
  public static CMacros read(Input input) {
    if (input.text().length() > MAX_CHARACTERS) {
      throw input.errorAt(
          MAX_CHARACTERS, "the macros pass the limit of " + MAX_CHARACTERS + " characters");
    }
    CMacros macros = new CMacros();
    CParser parser = new CParser(input, 0);
    while (!parser.in.atEnd()) {
      String name = parser.in.word("the name of a macro").text();
      List<String> parameters = parameters(parser.in);
      if (parser.in.sees("{")) {
        macros.statements.put(name, new Macro<>(parameters, parser.block()));
      } else {
        macros.expressions.put(name, new Macro<>(parameters, parser.expression()));
      }
    }
    return macros;
  }

  private static List<String> parameters(TokenCursor in) {
    List<String> parameters = new ArrayList<>();
    in.expect("(");
    if (!in.sees(")")) {
      do {
        Token name = in.word("a parameter");
        if (parameters.contains(name.text()) || parameters.size() == CParser.MAX_NESTING) {
          throw in.error(
              name, "a macro may have " + CParser.MAX_NESTING + " parameters, each once");
        }
        parameters.add(name.text());
      } while (in.accept(","));
    }
    in.expect(")");
    return parameters;
  }
}
