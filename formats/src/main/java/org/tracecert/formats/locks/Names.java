package org.tracecert.formats.locks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.Statement;
import org.tracecert.formats.InputException;
import org.tracecert.formats.locks.Tokens.Token;

/** The declarations of a file, and the uses that wait for the end of it to be resolved. */
final class Names {
  private record Declared(String keyword, Token name, int arity) {}

  private final Tokens tokens;
  private final Map<String, Token> globals = new LinkedHashMap<>();
  private final Map<String, Declared> procs = new HashMap<>();
  private final Map<String, Declared> threadsAndProcesses = new HashMap<>();
  private final List<Runnable> uses = new ArrayList<>();
  private Map<String, Token> parameters = new HashMap<>();
  private Map<String, Token> labels = new HashMap<>();

  Names(Tokens tokens) {
    this.tokens = tokens;
  }

  List<String> globals() {
    return List.copyOf(globals.keySet());
  }

  void declareLock(Token name) {
    declareLock(globals, "lock", name);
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
      throw tokens.error(ownParameters.get(0), "a thread takes no parameters");
    }
    labels = new HashMap<>();
    parameters = new HashMap<>();
    ownParameters.forEach(parameter -> declareLock(parameters, "parameter", parameter));
  }

  void declareLabel(Token name) {
    declareOnce(labels, "label", name);
  }

  String useLock(Token name) {
    if (name.is(Statement.Spawn.NEW)) {
      throw tokens.error(name, "new creates a lock only as an argument of spawn");
    }
    if (!parameters.containsKey(name.text()) && !globals.containsKey(name.text())) {
      uses.add(
          () -> {
            if (!globals.containsKey(name.text())) {
              throw tokens.error(name, "the lock " + name.described() + " is not declared");
            }
          });
    }
    return name.text();
  }

  /** Notes a use of a proc or a process. */
  String use(String keyword, Token name, int arguments) {
    uses.add(() -> resolve(keyword, name, arguments));
    return name.text();
  }

  /** Checks all uses, and that something starts. */
  void resolve(boolean hasThreads) {
    uses.forEach(Runnable::run);
    Declared main = threadsAndProcesses.get(LockProgram.MAIN);
    if (hasThreads) {
      return;
    }
    if (main == null) {
      throw tokens.error(
          new Token("", 0, 1), "nothing starts: there is no thread and no process main");
    }
    if (main.arity() > 0) {
      throw tokens.error(main.name(), "main starts the program, so it takes no parameters");
    }
  }

  private void resolve(String keyword, Token name, int arguments) {
    boolean proc = keyword.equals("proc");
    Declared found = (proc ? procs : threadsAndProcesses).get(name.text());
    if (found == null || !found.keyword().equals(keyword)) {
      Declared other =
          found != null ? found : (proc ? threadsAndProcesses : procs).get(name.text());
      String hint = other == null ? "" : "; that is a " + other.keyword();
      throw tokens.error(name, "there is no " + keyword + " " + name.described() + hint);
    }
    if (found.arity() != arguments) {
      String locks = found.arity() + (found.arity() == 1 ? " lock" : " locks");
      throw tokens.error(name, name.described() + " takes " + locks + ", not " + arguments);
    }
  }

  private void declareLock(Map<String, Token> scope, String what, Token name) {
    if (name.is(Statement.Spawn.NEW)) {
      throw tokens.error(name, "a " + what + " cannot be called new");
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
    return tokens.error(
        name, "the " + what + " " + name.described() + " is already on line " + earlier.line());
  }
}
