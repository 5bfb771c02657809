package org.tracecert.certificates.programs;

import java.util.List;

/** The control structure of a program. {@code if} and {@code while} are written with tests. */
public sealed interface Statement {

  /** The statements directly inside this one. */
  default List<Statement> parts() {
    return this instanceof Repeat repeat ? List.of(repeat.body()) : List.of();
  }

  /** An instruction, by its index in the problem. */
  record Do(int instruction) implements Statement {}

  /** The parts in order; without parts, {@code skip}. */
  record Sequence(List<Statement> parts) implements Statement {}

  /** One of the parts; without parts, {@code fail}. */
  record Choice(List<Statement> parts) implements Statement {}

  /** The parts as threads. */
  record Parallel(List<Statement> parts) implements Statement {}

  /** The body, any number of times. */
  record Repeat(Statement body) implements Statement {}
}
