package org.tracecert.certificates.programs;

import java.util.List;

/** The control structure of a program. {@code if} and {@code while} are written with tests. */
public sealed interface WhileStatement {

  /** The statements directly inside this one. */
  default List<WhileStatement> parts() {
    return this instanceof Repeat repeat ? List.of(repeat.body()) : List.of();
  }

  /** An instruction, by its index in the problem. */
  record Do(int instruction) implements WhileStatement {}

  /** The parts in order; without parts, {@code skip}. */
  record Sequence(List<WhileStatement> parts) implements WhileStatement {}

  /** One of the parts; without parts, {@code fail}. */
  record Choice(List<WhileStatement> parts) implements WhileStatement {}

  /** The parts as threads. */
  record Parallel(List<WhileStatement> parts) implements WhileStatement {}

  /** The body, any number of times. */
  record Repeat(WhileStatement body) implements WhileStatement {}
}
