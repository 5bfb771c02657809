package org.tracecert.agda.locks;

import java.util.List;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockStatement;

/** Writes definitions in the syntax of {@code Locks.agda}. */
public final class LockSyntax {
  private int statements;

  /** How many statements have been written. */
  public int statements() {
    return statements;
  }

  /** Terms of the type {@code Definition}. */
  public List<String> definitions(List<Definition> definitions) {
    return definitions.stream().map(this::definition).toList();
  }

  private String definition(Definition definition) {
    return Literals.apply(
        "define",
        Literals.string(definition.name()),
        names(definition.parameters()),
        block(definition.body()));
  }

  private String block(List<LockStatement> block) {
    return Literals.list(block, this::statement);
  }

  private String statement(LockStatement statement) {
    statements++;
    if (statement instanceof LockStatement.Acq acq) {
      return Literals.apply("acq", Literals.string(acq.lock()));
    } else if (statement instanceof LockStatement.Rel rel) {
      return Literals.apply("rel", Literals.string(rel.lock()));
    } else if (statement instanceof LockStatement.Call call) {
      return Literals.apply("call", Literals.string(call.proc()), names(call.arguments()));
    } else if (statement instanceof LockStatement.Spawn spawn) {
      return Literals.apply("spawn", Literals.string(spawn.process()), names(spawn.arguments()));
    } else if (statement instanceof LockStatement.Either either) {
      return Literals.apply("either", Literals.list(either.branches(), this::block));
    } else if (statement instanceof LockStatement.Loop loop) {
      return Literals.apply("loop", block(loop.body()));
    } else if (statement instanceof LockStatement.Forever forever) {
      return Literals.apply("forever", block(forever.body()));
    } else if (statement instanceof LockStatement.Labelled labelled) {
      String label = Literals.string(labelled.label());
      return Literals.apply("labelled", label, statement(labelled.statement()));
    }
    return "skip";
  }

  private static String names(List<String> names) {
    return Literals.list(names, Literals::string);
  }
}
