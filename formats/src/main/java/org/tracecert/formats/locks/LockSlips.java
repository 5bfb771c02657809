package org.tracecert.formats.locks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Token;

/** Warns of the parts of a lock program that play no part in any run. */
final class LockSlips {
  private static final Set<String> BLOCK_KEYWORDS = Set.of("loop", "forever", "either", "or");

  /** Procs have names of their own, while threads and processes share theirs. */
  private record Name(boolean proc, String text) {}

  private record Body(String keyword, Token name, Set<Name> callees) {}

  private final Input input;
  private final Map<String, Token> globals = new LinkedHashMap<>();
  private final Set<String> usedGlobals = new HashSet<>();
  private final Map<Name, Body> bodies = new LinkedHashMap<>();
  private final Set<Token> unusedParameters = new LinkedHashSet<>();
  private final Map<String, Token> parameters = new HashMap<>();
  private Set<Name> callees = new HashSet<>();

  LockSlips(Input input) {
    this.input = input;
  }

  void global(Token name) {
    globals.put(name.text(), name);
  }

  /** The uses that follow are those of this definition. */
  void definition(String keyword, Token name, List<Token> ownParameters) {
    callees = new HashSet<>();
    bodies.put(new Name(keyword.equals("proc"), name.text()), new Body(keyword, name, callees));
    parameters.clear();
    ownParameters.forEach(parameter -> parameters.put(parameter.text(), parameter));
    unusedParameters.addAll(ownParameters);
  }

  void label(Token name) {
    if (BLOCK_KEYWORDS.contains(name.text())) {
      warn(name, "'%s:' is only a label; the statement is written %<s { … }");
    }
  }

  void usesLock(Token name) {
    Token parameter = parameters.get(name.text());
    if (parameter == null) {
      usedGlobals.add(name.text());
    } else {
      unusedParameters.remove(parameter);
    }
  }

  void uses(String keyword, Token name) {
    callees.add(new Name(keyword.equals("proc"), name.text()));
  }

  /** For a program in which every name has been resolved. */
  void warn(boolean hasThreads) {
    globals.values().stream()
        .filter(lock -> !usedGlobals.contains(lock.text()))
        .forEach(lock -> warn(lock, "nothing uses the lock '%s'"));
    unusedParameters.forEach(parameter -> warn(parameter, "nothing uses the parameter '%s'"));
    Set<Name> started = started(hasThreads);
    bodies.forEach(
        (name, body) -> {
          if (started.contains(name)) {
            return;
          }
          String main =
              name.text().equals(LockProgram.MAIN)
                  ? "; main starts only where there is no thread"
                  : "";
          warn(
              body.name(),
              name.proc() ? "no run calls the proc '%s'" : "no run spawns the process '%s'" + main);
        });
  }

  private Set<Name> started(boolean hasThreads) {
    Deque<Name> open = new ArrayDeque<>();
    bodies.forEach(
        (name, body) -> {
          if (hasThreads
              ? body.keyword().equals("thread")
              : name.equals(new Name(false, LockProgram.MAIN))) {
            open.add(name);
          }
        });
    Set<Name> started = new HashSet<>();
    while (!open.isEmpty()) {
      Name name = open.remove();
      if (started.add(name)) {
        open.addAll(Objects.requireNonNull(bodies.get(name)).callees());
      }
    }
    return started;
  }

  /** Whether a {@code forever} keeps the statement from ever being over. */
  static boolean neverEnds(LockStatement statement) {
    if (statement instanceof LockStatement.Labelled labelled) {
      return neverEnds(labelled.statement());
    } else if (statement instanceof LockStatement.Either either) {
      return either.branches().stream()
          .allMatch(branch -> branch.stream().anyMatch(LockSlips::neverEnds));
    }
    return statement instanceof LockStatement.Forever;
  }

  private void warn(Token name, String cause) {
    input.warnAt(name.offset(), cause.formatted(name.text()));
  }
}
