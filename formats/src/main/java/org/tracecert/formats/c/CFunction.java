package org.tracecert.formats.c;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.tracecert.formats.Input;
import org.tracecert.formats.c.CSyntax.Statement;
import org.tracecert.formats.lowering.CodeStep;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/** A thread, such as {@code P0(int *x) { WRITE_ONCE(*x, 1); }}. */
public final class CFunction {
  private final Input input;
  private final int start;
  private final int end;
  private final List<Token> parameters = new ArrayList<>();
  private final Set<String> atomics = new HashSet<>();
  private final Set<String> assigned;
  private final Statement body;
  private final String listing;

  /** Reads the thread with this number, which starts at the offset. */
  public CFunction(Input input, int start, int thread) {
    this.input = input;
    this.start = start;
    CParser parser = new CParser(input, start);
    TokenCursor in = parser.in;
    if (in.accept("void")) {
      in.accept("*");
    }
    in.expect("P" + thread, "P" + thread + (thread == 0 ? "" : " or the final condition"));
    parser.expect("(");
    StringJoiner signature = new StringJoiner(", ", "P" + thread + "(", ")");
    if (!in.sees(")") && !(in.sees(1, ")") && in.accept("void"))) {
      do {
        signature.add(parameter(parser));
      } while (in.accept(","));
    }
    parser.expect(")");
    int open = in.peek().end();
    this.body = parser.block();
    this.end = in.previous().end();
    this.assigned = parser.assigned;
    this.listing = signature + " {\n" + input.text().substring(open, end - 1) + "\n}\n";
  }

  private String parameter(CParser parser) {
    CType type = CType.read(parser.in);
    Token name = parser.declared(type, true);
    if (!type.spelling().endsWith("*")) {
      throw parser.in.error(name, "a parameter must be a pointer to the variable of its name");
    }
    parameters.add(name);
    if (type.atomic() && type.stars() == 1) {
      atomics.add(name.text());
    }
    return type.spelling() + " " + name.text();
  }

  /** The offset after its closing brace. */
  public int end() {
    return end;
  }

  /** Each starts as the address of the variable of its name. */
  public List<Token> parameters() {
    return List.copyOf(parameters);
  }

  /** Whether it may assign to a local variable of this name. */
  public boolean sets(String name) {
    return assigned.contains(name);
  }

  /** The function as herd7 prints it for a hash, with its body letter for letter. */
  public String listing() {
    return listing;
  }

  /**
   * The whole function as one step.
   *
   * @param given its parameters, and the other local variables that have a first value
   */
  public CodeStep step(CSetting setting, Set<String> given) {
    Statement expanded = new MacroExpansion(input, setting.macros()).of(body);
    new CodeCheck(input, setting, atomics).check(expanded, given);
    return CodeStep.plain(
        start, run -> new FunctionRun(run, setting.tagsAtomics()).perform(expanded));
  }
}
