package org.tracecert.certificates.litmus;

/** A 64-bit value computed from a thread's registers. Arithmetic wraps round. */
public sealed interface Expression {

  /** A number, which may be the address of a location. */
  record Constant(long value) implements Expression {}

  /** A register's content. Condition flags and temporaries are registers too. */
  record Register(String name) implements Expression {}

  /** An operator applied to two values. */
  record Binary(Operator operator, Expression left, Expression right) implements Expression {}

  /** {@code EQUAL} and {@code LESS}, which is signed, give 1 or 0. */
  enum Operator {
    ADD,
    SUB,
    MUL,
    AND,
    OR,
    XOR,
    EQUAL,
    LESS
  }
}
