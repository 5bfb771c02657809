package org.tracecert.formats.robustness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Misspellings;
import org.tracecert.formats.text.Token;

/**
 * Finds what a mistyped name or a forgotten line leaves behind in a thread. The format declares
 * nothing, so such a name is a new register or a new state, and the verdict is about another
 * program than was meant.
 */
final class TrencherSlips {
  private record Edge(Token from, Token to, Token keyword) {}

  /** A state of the thread, and whether it is within a locked section there. */
  private record Visit(String state, boolean locked) {}

  private final Input input;
  private final Map<String, Token> read = new LinkedHashMap<>();
  private final Map<String, Token> set = new LinkedHashMap<>();
  private final Set<String> loadedThroughItself = new HashSet<>();
  private final Map<String, Token> entered = new LinkedHashMap<>();
  private final Map<String, List<Edge>> leaving = new LinkedHashMap<>();

  TrencherSlips(Input input) {
    this.input = input;
  }

  void reads(Token register) {
    read.putIfAbsent(register.text(), register);
  }

  void sets(Token register) {
    set.putIfAbsent(register.text(), register);
  }

  /** Notes {@code read r r}, which is most often meant to load from an address called r. */
  void loadsThroughItself(Token register) {
    loadedThroughItself.add(register.text());
  }

  /** Notes a transition, with the first word of its instruction. */
  void transition(Token from, Token to, Token keyword) {
    leaving
        .computeIfAbsent(from.text(), unused -> new ArrayList<>())
        .add(new Edge(from, to, keyword));
    entered.putIfAbsent(to.text(), to);
  }

  void warn(Token initial) {
    warnOfRegisters();
    Misspellings left = new Misspellings(leaving.keySet());
    if (!leaving.containsKey(initial.text())) {
      warn(initial, "nothing leaves the initial state '%s', so the thread never moves", left);
      return;
    }

    entered.forEach(
        (state, word) -> {
          if (!leaving.containsKey(state) && left.like(state).isPresent()) {
            warn(word, "nothing leaves the state '%s'", left);
          }
        });
    warnOfLocking(explore(new Visit(initial.text(), false)));
    warnOfUnreached(initial);
  }

  private void warnOfRegisters() {
    Misspellings setNames = new Misspellings(set.keySet());
    read.forEach(
        (name, word) -> {
          if (!set.containsKey(name) && loadedThroughItself.contains(name)) {
            warn(
                word,
                "'%s' is a register that starts at 0, and not the name of an address",
                setNames);
          } else if (!set.containsKey(name)) {
            warn(word, "this thread never sets the register '%s', so it is 0", setNames);
          }
        });
    Misspellings used = new Misspellings(read.keySet().stream().filter(set::containsKey).toList());
    set.forEach(
        (name, word) -> {
          if (!read.containsKey(name) && used.like(name).isPresent()) {
            warn(word, "this thread never reads the register '%s'", used);
          }
        });
  }

  /** Follows the control graph, in which only locking can make a transition impossible. */
  private Set<Visit> explore(Visit start) {
    Set<Visit> reached = new HashSet<>();
    Deque<Visit> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Visit visit = open.remove();
      if (reached.add(visit)) {
        for (Edge edge : leaving.getOrDefault(visit.state(), List.of())) {
          boolean locking = edge.keyword().is("lock") || edge.keyword().is("unlock");
          if (!locking || visit.locked() == edge.keyword().is("unlock")) {
            open.add(new Visit(edge.to().text(), visit.locked() != locking));
          }
        }
      }
    }
    return reached;
  }

  private void warnOfLocking(Set<Visit> reached) {
    boolean unlocks =
        leaving.values().stream()
            .flatMap(List::stream)
            .anyMatch(edge -> edge.keyword().is("unlock"));
    leaving.forEach(
        (state, edges) -> {
          boolean inside = reached.contains(new Visit(state, true));
          boolean outside = reached.contains(new Visit(state, false));
          for (Edge edge : edges) {
            if (edge.keyword().is("lock") && inside && !outside) {
              input.warnAt(
                  edge.keyword().offset(),
                  "this lock is never taken: the thread is always in a locked section here");
            } else if (edge.keyword().is("lock") && !unlocks) {
              input.warnAt(
                  edge.keyword().offset(),
                  "this thread has no unlock, so this lock stops all others for good");
            } else if (edge.keyword().is("unlock") && outside && !inside) {
              input.warnAt(
                  edge.keyword().offset(), "this unlock is never taken: no lock comes before it");
            }
          }
        });
  }

  /** Names one state of each part that is cut off, and by preference one that nothing enters. */
  private void warnOfUnreached(Token initial) {
    Set<String> explained = new HashSet<>();
    follow(initial.text(), explained);
    Misspellings targets = new Misspellings(entered.keySet());
    List<String> states = new ArrayList<>(leaving.keySet());
    states.sort(Comparator.comparing(entered::containsKey));
    for (String state : states) {
      if (!explained.contains(state)) {
        Token word = Objects.requireNonNull(leaving.get(state)).get(0).from();
        warn(word, "nothing leads to the state '%s', so its transitions are never taken", targets);
        follow(state, explained);
      }
    }
  }

  private void follow(String start, Set<String> seen) {
    Deque<String> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      String state = open.remove();
      if (seen.add(state)) {
        leaving.getOrDefault(state, List.of()).forEach(edge -> open.add(edge.to().text()));
      }
    }
  }

  private void warn(Token word, String cause, Misspellings meant) {
    input.warnAt(
        word.offset(), cause.formatted(Notation.brief(word.text())) + meant.hint(word.text()));
  }
}
