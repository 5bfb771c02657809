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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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

  /** The cells of an array: so many variables, from the first on. */
  record Array(int first, int length) {}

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

  private final WhileTokens source;
  private final TokenCursor tokens;
  private final @Nullable String strictModel;
  private final Map<String, Array> arrays = new HashMap<>();
  private final Set<String> locks = new HashSet<>();

  /** The initial values that the program itself gives, and where it gives those of variables. */
  private final Map<String, BigInteger> declared = new HashMap<>();

  private final Map<String, Token> initialisers = new LinkedHashMap<>();
  private boolean brackets;
  private final Map<Key, Uses> uses = new LinkedHashMap<>();
  private final Map<String, Key> firstUses = new HashMap<>();
  private final Set<String> inSeveralThreads = new HashSet<>();
  private int thread;

  Variables(WhileTokens source, @Nullable String strictModel) {
    this.source = source;
    this.tokens = source.cursor();
    this.strictModel = strictModel;
  }

  /** To be called after the declarations, and before the first statement. */
  void beginStatements() {
    brackets = source.bracketsVariables();
  }

  void declareArray(Token name, List<BigInteger> values) {
    if (arrays.put(name.text(), new Array(uses.size(), values.size())) != null) {
      throw tokens.error(name, "the array " + name.text() + " is declared twice");
    }
    source.addArray(name.text());
    for (int i = 0; i < values.size(); i++) {
      String cell = name.text() + "[" + i + "]";
      uses.put(new Key(cell, SHARED), new Uses(uses.size(), name));
      declared.put(cell, values.get(i));
    }
  }

  void declareValue(Token name, boolean bracketed, BigInteger value) {
    if (bracketed) {
      firstUses.putIfAbsent(name.text(), new Key(name.text(), SHARED));
    }
    if (declared.put(name.text(), value) != null) {
      throw tokens.error(name, name.text() + " is given twice");
    }
    initialisers.put(name.text(), name);
  }

  /** Whether threads have registers, and so must all start at once. */
  boolean hasRegisters() {
    return brackets || strictModel != null;
  }

  void nextThread() {
    thread++;
  }

  Array array(Token name) {
    Array array = arrays.get(name.text());
    if (array == null) {
      throw tokens.error(
          name,
          name.text() + " is no array; declare it at the top, as in array " + name.text() + "[4];");
    }
    return array;
  }

  /** Reads the name of a lock, which is always shared, and gives its number. */
  int readLock() {
    boolean indexed = source.seesSubscript(0);
    Token name = tokens.word("the name of a lock");
    if (indexed) {
      throw tokens.error(name, "a lock has a plain name, and is no cell of an array");
    }
    if (firstUses.containsKey(name.text()) || declared.containsKey(name.text())) {
      requireKind(name, locks.contains(name.text()), "a lock and a variable");
    }
    locks.add(name.text());
    return use(name, new Key(name.text(), SHARED), true);
  }

  /** The number of {@code x} or {@code [x]}. */
  int use(Token name, boolean bracketed, boolean written) {
    requireKind(name, !locks.contains(name.text()), "a lock and a variable");
    return use(name, new Key(name.text(), hasRegisters() && !bracketed ? thread : SHARED), written);
  }

  private void requireKind(Token name, boolean fits, String kinds) {
    if (!fits) {
      throw tokens.error(name, name.text() + " is used as " + kinds);
    }
  }

  private int use(Token name, Key key, boolean written) {
    requireKind(name, !arrays.containsKey(name.text()), "an array, and here without an index");
    Key first = firstUses.computeIfAbsent(key.name(), unused -> key);
    if (!first.equals(key)) {
      requireRegisters(name, first, key);
      inSeveralThreads.add(key.name());
    }
    Uses variable = uses.computeIfAbsent(key, unused -> new Uses(uses.size(), name));
    variable.count++;
    variable.set |= written;
    return variable.number;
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
      String hint =
          arrays.isEmpty()
              ? ""
              : ", and if " + x + " is a register of each, write some cell in brackets, as [a[i]]";
      throw tokens.error(
          name,
          "two threads use "
              + x
              + "; under "
              + strictModel
              + " a shared variable is written ["
              + x
              + "]"
              + hint);
    }
  }

  /**
   * The variables with their initial values. A register name that several threads use becomes
   * {@code 0:r}, {@code 1:r}; an initial value for {@code r} is for them all.
   */
  List<WhileSource.Variable> declarations(
      Map<String, BigInteger> initial, Consumer<String> unusedName) {
    List<WhileSource.Variable> declarations = new ArrayList<>();
    Set<String> known = new HashSet<>();
    for (Key key : uses.keySet()) {
      String qualified = key.qualified();
      BigInteger own = declared.getOrDefault(key.name(), BigInteger.ZERO);
      declarations.add(
          new WhileSource.Variable(
              inSeveralThreads.contains(key.name()) ? qualified : key.name(),
              initial.getOrDefault(qualified, initial.getOrDefault(key.name(), own)),
              key.thread() == SHARED));
      known.add(qualified);
      known.add(key.name());
    }
    new TreeMap<>(initial)
        .forEach(
            (name, value) -> {
              if (!known.contains(name)) {
                unusedName.accept(name);
                declarations.add(new WhileSource.Variable(name, value, true));
              }
            });
    return declarations;
  }

  /** Nothing is declared, so a mistyped name is a new variable. This warns of the likely ones. */
  void warn(Input input, Set<String> initialised) {
    Set<String> used = uses.keySet().stream().map(Key::name).collect(Collectors.toSet());
    initialisers.forEach(
        (name, token) -> {
          if (!used.contains(name)) {
            throw tokens.error(token, "the program has no variable " + name);
          }
        });
    List<String> written =
        uses.entrySet().stream()
            .filter(entry -> entry.getValue().set)
            .map(entry -> entry.getKey().name())
            .toList();
    Misspellings names = new Misspellings(written);
    Set<String> setSomewhere = new HashSet<>(written);
    uses.forEach(
        (key, variable) -> {
          String name = key.name();
          if (declared.containsKey(name) && !variable.set && setSomewhere.contains(name)) {
            input.warnAt(
                variable.first.offset(),
                "'%s' is this thread's own register, and not the one that another thread sets; a shared variable is written [%s]"
                    .formatted(name, name));
          }
          if (declared.containsKey(name)
              || initialised.contains(name)
              || initialised.contains(key.qualified())) {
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
