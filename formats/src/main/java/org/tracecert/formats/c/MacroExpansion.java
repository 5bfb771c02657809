package org.tracecert.formats.c;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;
import org.tracecert.formats.c.CMacros.Macro;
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

/** Replaces each call of a macro by its body, with a copy of the argument for each parameter. */
final class MacroExpansion {
  private static final int MAX_NODES = 1_000_000;
  private static final int MAX_DEPTH = 3 * CParser.MAX_NESTING;

  /**
   * The inside of a macro.
   *
   * @param offset where the test calls it, or calls the macro that led to it
   * @param caller the frame in which the arguments are to be read; null for the test's own code
   */
  private record Frame(int offset, Map<String, Expression> arguments, @Nullable Frame caller) {}

  private final Input input;
  private final CMacros macros;
  private int nodes;
  private int depth;

  MacroExpansion(Input input, CMacros macros) {
    this.input = input;
    this.macros = macros;
  }

  Statement of(Statement code) {
    return expand(code, null);
  }

  private Statement expand(Statement statement, @Nullable Frame frame) {
    enter(frame);
    Statement result;
    if (statement instanceof Block block) {
      List<Statement> statements = new ArrayList<>();
      block.statements().forEach(each -> statements.add(expand(each, frame)));
      result = new Block(statements);
    } else if (statement instanceof Assignment set) {
      result = new Assignment(expand(set.target(), frame), expand(set.value(), frame));
    } else if (statement instanceof If choice) {
      result =
          new If(
              expand(choice.condition(), frame),
              expand(choice.then(), frame),
              expand(choice.otherwise(), frame));
    } else if (statement instanceof While loop) {
      result = new While(expand(loop.condition(), frame), expand(loop.body(), frame));
    } else {
      result = evaluation(((Evaluation) statement).expression(), frame);
    }
    depth--;
    return result;
  }

  private Statement evaluation(Expression expression, @Nullable Frame frame) {
    if (expression instanceof Call call) {
      Macro<Statement> macro = macros.statements.get(call.name());
      if (macro != null) {
        return expand(macro.body(), inside(macro, call, frame));
      }
    }
    return new Evaluation(expand(expression, frame));
  }

  private Expression expand(Expression expression, @Nullable Frame frame) {
    enter(frame);
    int at = frame == null ? expression.offset() : frame.offset();
    Expression result;
    if (expression instanceof Literal literal) {
      result = new Literal(at, literal.value());
    } else if (expression instanceof Name name) {
      Expression argument = frame == null ? null : frame.arguments().get(name.text());
      result =
          frame != null && argument != null
              ? expand(argument, frame.caller())
              : new Name(at, name.text());
    } else if (expression instanceof Pointee pointee) {
      result = new Pointee(at, expand(pointee.address(), frame));
    } else if (expression instanceof Binary binary) {
      Expression left = expand(binary.left(), frame);
      result = new Binary(at, binary.operator(), left, expand(binary.right(), frame));
    } else {
      result = call(at, (Call) expression, frame);
    }
    depth--;
    return result;
  }

  private Expression call(int at, Call call, @Nullable Frame frame) {
    Macro<Expression> macro = macros.expressions.get(call.name());
    if (macro != null) {
      return expand(macro.body(), inside(macro, call, frame));
    } else if (macros.statements.containsKey(call.name())) {
      throw input.errorAt(at, call.name() + " gives no value");
    }
    List<Expression> arguments = new ArrayList<>();
    call.arguments().forEach(argument -> arguments.add(expand(argument, frame)));
    return new Call(at, call.name(), call.tags(), arguments);
  }

  private Frame inside(Macro<?> macro, Call call, @Nullable Frame caller) {
    int at = caller == null ? call.offset() : caller.offset();
    int count = macro.parameters().size();
    if (count != call.arguments().size() || !call.tags().isEmpty()) {
      throw input.errorAt(at, CodeCheck.takes(call.name(), count, "no tags"));
    }
    Map<String, Expression> arguments = new HashMap<>();
    for (int i = 0; i < count; i++) {
      arguments.put(macro.parameters().get(i), call.arguments().get(i));
    }
    return new Frame(at, arguments, caller);
  }

  private void enter(@Nullable Frame frame) {
    if (++depth > MAX_DEPTH || ++nodes > MAX_NODES) {
      throw input.errorAt(
          frame == null ? 0 : frame.offset(),
          "the macros pass the limit of %d levels or %d operations; does one call itself?"
              .formatted(MAX_DEPTH, MAX_NODES));
    }
  }
}
