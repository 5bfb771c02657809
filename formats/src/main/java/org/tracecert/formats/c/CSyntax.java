package org.tracecert.formats.c;

import java.util.List;

/** Expressions and statements. Casts and types are dropped, since every value has 32 bits. */
final class CSyntax {
  private CSyntax() {}

  sealed interface Expression {
    /** Where it stands in the file. What a macro produces stands at the macro's call. */
    int offset();
  }

  record Literal(int offset, int value) implements Expression {}

  /** A local variable or a parameter; as an argument, also a memory order or a bare operator. */
  record Name(int offset, String text) implements Expression {}

  /** {@code *address}. */
  record Pointee(int offset, Expression address) implements Expression {}

  record Binary(int offset, COperator operator, Expression left, Expression right)
      implements Expression {}

  /** {@code name(arguments)}, or {@code name{tags}(arguments)}. */
  record Call(int offset, String name, List<String> tags, List<Expression> arguments)
      implements Expression {}

  sealed interface Statement {}

  record Block(List<Statement> statements) implements Statement {
    static final Block EMPTY = new Block(List.of());
  }

  record Assignment(Expression target, Expression value) implements Statement {}

  /** An expression whose value is not used. */
  record Evaluation(Expression expression) implements Statement {}

  record If(Expression condition, Statement then, Statement otherwise) implements Statement {}

  record While(Expression condition, Statement body) implements Statement {}
}
