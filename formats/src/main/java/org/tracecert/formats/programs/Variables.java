package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.tracecert.certificates.programs.ProgramProblem.Declaration;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Misspellings;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/**
 * Numbers the variables in order of appearance. Where shared variables are written {@code [x]}, any
 * other name is a register of its thread.
 */
final class Variables {

  private static final int SHARED = -1;

  private record Key(String name, int thread) {
    String qualified() {
      return thread == SHARED ? name : thread + ":" + name;
    }
  }

  /** Where a variable first stands, how often it does, and whether an instruction sets it. */
  private static final class Uses {
    final int number;
    final Token first;
    int count;
    boolean set;

    Uses(int number, Token first) {
      this.number = number;
      this.first = first;
    }
  }

  private final TokenCursor tokens;
  private final boolean brackets;
  private final boolean tso;
  private final Map<Key, Uses> uses = new LinkedHashMap<>();
  private final Map<String, Key> firstUses = new HashMap<>();
  private final Set<String> inSeveralThreads = new HashSet<>();
  private int thread;

  Variables(WhileTokens source, ReorderingModel model) {
    this.tokens = source.cursor();
    this.brackets = source.contains("[");
    this.tso = model == ReorderingModel.TSO;
  }

  /** Whether threads have registers, and so must all start at once. */
  boolean hasRegisters() {
    return brackets || tso;
  }

  void nextThread() {
    thread++;
  }

  /** Reads {@code x} or {@code [x]}, and gives its number. */
  int read() {
    return use().number;
  }

  /** Reads a variable that is being set. */
  int readTarget() {
    Uses target = use();
    target.set = true;
    return target.number;
  }

  private Uses use() {
    boolean bracketed = tokens.accept("[");
    Token name = tokens.word("a variable");
    if (bracketed) {
      tokens.expect("]");
    }
    Key key = new Key(name.text(), hasRegisters() && !bracketed ? thread : SHARED);
    Key first = firstUses.computeIfAbsent(key.name(), unused -> key);
    if (!first.equals(key)) {
      requireRegisters(name, first, key);
      inSeveralThreads.add(key.name());
    }
    Uses variable = uses.computeIfAbsent(key, unused -> new Uses(uses.size(), name));
    variable.count++;
    return variable;
  }

  private void requireRegisters(Token name, Key one, Key other) {
    String x = name.text();
    if (one.thread() == SHARED || other.thread() == SHARED) {
      throw tokens.error(
          name,
          "both "
              + x
              + " and ["
              + x
              + "] are used; write a shared variable as ["
              + x
              + "] everywhere");
    }
    if (!brackets) {
      throw tokens.error(
          name, "two threads use " + x + "; under tso a shared variable is written [" + x + "]");
    }
  }

  /**
   * The variables with their initial values. A register name that several threads use becomes
   * {@code 0:r}, {@code 1:r}; an initial value for {@code r} is for them all.
   */
  List<Declaration> declarations(Map<String, BigInteger> initial, Consumer<String> unusedName) {
    List<Declaration> declarations = new ArrayList<>();
    Set<String> known = new HashSet<>();
    for (Key key : uses.keySet()) {
      String qualified = key.qualified();
      BigInteger value =
          initial.getOrDefault(qualified, initial.getOrDefault(key.name(), BigInteger.ZERO));
      declarations.add(
          new Declaration(inSeveralThreads.contains(key.name()) ? qualified : key.name(), value));
      known.add(qualified);
      known.add(key.name());
    }
    new TreeMap<>(initial)
        .forEach(
            (name, value) -> {
              if (!known.contains(name)) {
                unusedName.accept(name);
                declarations.add(new Declaration(name, value));
              }
            });
    return declarations;
  }

  /** Nothing is declared, so a mistyped name is a new variable. This warns of the likely ones. */
  void warn(Input input, Set<String> initialised) {
    Misspellings names =
        new Misspellings(
            uses.entrySet().stream()
                .filter(entry -> entry.getValue().set)
                .map(entry -> entry.getKey().name())
                .toList());
    uses.forEach(
        (key, variable) -> {
          String name = key.name();
          if (initialised.contains(name) || initialised.contains(key.qualified())) {
            return;
          }
          if (!variable.set) {
            String who =
                inSeveralThreads.contains(name)
                    ? "this thread never sets its own register '"
                    : "nothing sets '";
            input.warnAt(
                variable.first.offset(), who + name + "', so it is always 0" + names.hint(name));
          } else if (variable.count == 1 && names.like(name).isPresent()) {
            input.warnAt(
                variable.first.offset(), "'" + name + "' occurs only here" + names.hint(name));
          }
        });
  }
}
