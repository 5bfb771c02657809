package org.tracecert.formats.locks;

import static org.tracecert.formats.locks.LocksSyntax.WORDING;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.text.Misspellings;
import org.tracecert.formats.text.Token;

/** The declarations of a file, and the uses that wait for the end of it to be resolved. */
final class LockDeclarations {
  private record Declared(String keyword, Token name, int arity) {}

  private final Input input;
  private final Map<String, Token> globals = new LinkedHashMap<>();
  private final Map<String, Declared> procs = new HashMap<>();
  private final Map<String, Declared> threadsAndProcesses = new HashMap<>();
  private final List<Runnable> uses = new ArrayList<>();
  private final LockSlips slips;
  private Map<String, Token> parameters = new HashMap<>();
  private Map<String, Token> labels = new HashMap<>();

  LockDeclarations(Input input) {
    this.input = input;
    this.slips = new LockSlips(input);
  }

  List<String> globals() {
    return List.copyOf(globals.keySet());
  }

  void declareLock(Token name) {
    declareLock(globals, "lock", name);
    slips.global(name);
  }

  /** Declares a proc, thread or process, and opens its scope. */
  void declare(String keyword, Token name, List<Token> ownParameters) {
    Declared earlier =
        (keyword.equals("proc") ? procs : threadsAndProcesses)
            .put(name.text(), new Declared(keyword, name, ownParameters.size()));
    if (earlier != null) {
      throw twice(earlier.keyword(), name, earlier.name());
    }
    if (keyword.equals("thread") && !ownParameters.isEmpty()) {
      throw error(ownParameters.get(0), "a thread takes no parameters");
    }
    labels = new HashMap<>();
    parameters = new HashMap<>();
    ownParameters.forEach(parameter -> declareLock(parameters, "parameter", parameter));
    slips.definition(keyword, name, ownParameters);
  }

  void declareLabel(Token name) {
    declareOnce(labels, "label", name);
    slips.label(name);
  }

  String useLock(Token name) {
    if (name.is(LockStatement.Spawn.NEW)) {
      throw error(name, "new creates a lock only as an argument of spawn");
    }
    slips.usesLock(name);
    if (!parameters.containsKey(name.text()) && !globals.containsKey(name.text())) {
      uses.add(
          () -> {
            if (!globals.containsKey(name.text())) {
              throw error(
                  name,
                  "the lock "
                      + WORDING.describe(name)
                      + " is not declared"
                      + new Misspellings(globals.keySet()).hint(name.text()));
            }
          });
    }
    return name.text();
  }

  /** Notes a use of a proc or a process. */
  String use(String keyword, Token name, int arguments) {
    uses.add(() -> resolve(keyword, name, arguments));
    slips.uses(keyword, name);
    return name.text();
  }

  /** Checks all uses, and that something starts. */
  void resolve(boolean hasThreads) {
    uses.forEach(Runnable::run);
    Declared main = threadsAndProcesses.get(LockProgram.MAIN);
    if (!hasThreads) {
      requireStart(main);
    }
    slips.warn(hasThreads);
  }

  private void requireStart(@Nullable Declared main) {
    if (main == null) {
      throw input.errorAt(0, "nothing starts: there is no thread and no process main");
    }
    if (main.arity() > 0) {
      throw error(main.name(), "main starts the program, so it takes no parameters");
    }
  }

  private void resolve(String keyword, Token name, int arguments) {
    boolean proc = keyword.equals("proc");
    Declared found = (proc ? procs : threadsAndProcesses).get(name.text());
    if (found == null || !found.keyword().equals(keyword)) {
      Declared other =
          found != null ? found : (proc ? threadsAndProcesses : procs).get(name.text());
      String hint = other == null ? "" : "; that is a " + other.keyword();
      throw error(name, "there is no " + keyword + " " + WORDING.describe(name) + hint);
    }
    if (found.arity() != arguments) {
      String locks = found.arity() + (found.arity() == 1 ? " lock" : " locks");
      throw error(name, WORDING.describe(name) + " takes " + locks + ", not " + arguments);
    }
  }

  private void declareLock(Map<String, Token> scope, String what, Token name) {
    if (name.is(LockStatement.Spawn.NEW)) {
      throw error(name, "a " + what + " cannot be called new");
    }
    declareOnce(scope, what, name);
  }

  private void declareOnce(Map<String, Token> scope, String what, Token name) {
    Token earlier = scope.put(name.text(), name);
    if (earlier != null) {
      throw twice(what, name, earlier);
    }
  }

  private InputException twice(String what, Token name, Token earlier) {
    return error(
        name,
        "the "
            + what
            + " "
            + WORDING.describe(name)
            + " is already on line "
            + input.lineAt(earlier.offset()));
  }

  private InputException error(Token at, String cause) {
    return input.errorAt(at.offset(), cause);
  }
}
