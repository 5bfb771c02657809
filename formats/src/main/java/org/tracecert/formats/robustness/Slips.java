package org.tracecert.formats.robustness;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tracecert.formats.text.Token;

/**
 * Finds what a mistyped name leaves behind in a thread. The format declares nothing, so such a name
 * is a new register or a new state, and the verdict is about another program than was meant.
 */
final class Slips {
  private final Map<String, Token> registers = new LinkedHashMap<>();
  private final Map<String, Token> left = new LinkedHashMap<>();
  private final Set<String> set = new HashSet<>();
  private final Set<String> entered = new HashSet<>();

  /** Where and why. */
  record Slip(Token word, String cause) {}

  void reads(Token register) {
    registers.putIfAbsent(register.text(), register);
  }

  void sets(Token register) {
    set.add(register.text());
  }

  void leaves(Token state) {
    left.putIfAbsent(state.text(), state);
  }

  void enters(Token state) {
    entered.add(state.text());
  }

  Stream<Slip> found() {
    return Stream.concat(
        lacking(registers, set, "this thread never sets the register '%s', so it is 0"),
        lacking(
            left, entered, "nothing leads to the state '%s', so its transitions are never taken"));
  }

  private static Stream<Slip> lacking(Map<String, Token> used, Set<String> given, String cause) {
    return used.values().stream()
        .filter(word -> !given.contains(word.text()))
        .map(word -> new Slip(word, cause.formatted(Notation.brief(word.text()))));
  }
}
