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
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/**
 * Numbers the variables in order of appearance. Where shared variables are written {@code [x]}, any
 * other name is a register of its thread.
 */
final class Variables {

  private static final int SHARED = -1;

  private record Key(String name, int thread) {}

  private final TokenCursor tokens;
  private final boolean brackets;
  private final boolean tso;
  private final Map<Key, Integer> numbers = new LinkedHashMap<>();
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
    return numbers.computeIfAbsent(key, unused -> numbers.size());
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
    for (Key key : numbers.keySet()) {
      String qualified = key.thread() == SHARED ? key.name() : key.thread() + ":" + key.name();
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
}
