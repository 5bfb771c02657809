package org.tracecert.certificates.locks.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;

/** Checks that a lock program means something: each name is declared once and used as declared. */
public final class LockProgramRules {
  private final Set<String> globals;
  private final Map<String, Integer> procArity = new HashMap<>();
  private final Map<String, Integer> processArity = new HashMap<>();

  private LockProgramRules(LockProgram program) {
    globals = lockNames(program.locks());
    program.procs().forEach(p -> procArity.put(p.name(), p.parameters().size()));
    program.processes().forEach(p -> processArity.put(p.name(), p.parameters().size()));
  }

  /** Rejects a program that is not well formed. */
  public static void check(LockProgram program) {
    distinct(program.procs().stream().map(Definition::name));
    distinct(
        Stream.concat(program.threads().stream(), program.processes().stream())
            .map(Definition::name));
    LockProgramRules rules = new LockProgramRules(program);
    require(
        !program.threads().isEmpty() || rules.processArity.getOrDefault(LockProgram.MAIN, -1) == 0,
        "program-start",
        "there is neither a thread nor a process main without parameters");
    for (Definition thread : program.threads()) {
      require(thread.parameters().isEmpty(), "program-thread", "%s has parameters", thread.name());
    }
    Stream.of(program.procs(), program.threads(), program.processes())
        .flatMap(List::stream)
        .forEach(
            d -> new Scope(rules, lockNames(d.parameters()), new HashSet<>()).block(d.body(), 0));
  }

  private static Set<String> lockNames(List<String> names) {
    require(!names.contains(LockStatement.Spawn.NEW), "program-new", "a lock is called new");
    return distinct(names.stream());
  }

  private static Set<String> distinct(Stream<String> names) {
    Set<String> seen = new HashSet<>();
    names.forEach(name -> declare(seen, name));
    return seen;
  }

  private static void declare(Set<String> seen, String name) {
    require(name.length() <= LockProgram.MAX_NAME, "program-name", "a name is too long");
    require(seen.add(name), "program-duplicate", "%s is declared twice", name);
  }

  private static void arity(Map<String, Integer> arities, String name, List<String> arguments) {
    require(
        arities.getOrDefault(name, -1) == arguments.size(),
        "program-callee",
        "no %s with %s parameters is defined",
        name,
        arguments.size());
  }

  /** The names of one definition. */
  private record Scope(LockProgramRules program, Set<String> parameters, Set<String> labels) {

    void block(List<LockStatement> block, int depth) {
      require(!block.isEmpty(), "program-empty", "a block is empty");
      require(depth <= LockProgram.MAX_NESTING, "program-nesting", "blocks nest too deeply");
      block.forEach(statement -> statement(statement, depth));
    }

    private void statement(LockStatement statement, int depth) {
      if (statement instanceof LockStatement.Acq acq) {
        lock(acq.lock());
      } else if (statement instanceof LockStatement.Rel rel) {
        lock(rel.lock());
      } else if (statement instanceof LockStatement.Call call) {
        arity(program.procArity, call.proc(), call.arguments());
        call.arguments().forEach(this::lock);
      } else if (statement instanceof LockStatement.Spawn spawn) {
        arity(program.processArity, spawn.process(), spawn.arguments());
        spawn.arguments().stream()
            .filter(a -> !a.equals(LockStatement.Spawn.NEW))
            .forEach(this::lock);
      } else if (statement instanceof LockStatement.Either either) {
        require(!either.branches().isEmpty(), "program-empty", "an either has no branch");
      } else if (statement instanceof LockStatement.Labelled labelled) {
        declare(labels, labelled.label());
      }
      DefinitionFlow.blocks(statement).forEach(inner -> block(inner, depth + 1));
    }

    private void lock(String name) {
      boolean declared = parameters.contains(name) || program.globals.contains(name);
      require(declared, "program-lock", "the lock %s is not declared", name);
    }
  }
}
