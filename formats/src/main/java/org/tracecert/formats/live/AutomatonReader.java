package org.tracecert.formats.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.live.Rule.Guard;
import org.tracecert.certificates.live.Rule.Test;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/**
 * Reads a parity tree automaton ({@code .pta}). Each line is one of:
 *
 * <pre>
 * state NAME priority NUMBER
 * STATE: EVENT [(NAME)] {[not] in PROCESS | [not] at LABEL} [-> STATE [STATE]]
 * </pre>
 */
public final class AutomatonReader {
  /** The most words and punctuation marks in one file. */
  public static final int MAX_TOKENS = 1_000_000;

  private static final Pattern TOKEN =
      Pattern.compile(
          "#.*|\\n|->|[:()]|(?:(?!->)[^\\s:()#])++",
          Pattern.UNICODE_CHARACTER_CLASS | Pattern.UNIX_LINES);

  /** The last token of each line is empty, and stands for its end. */
  private record Token(String text, int offset) {}

  private final Input input;
  private final ProgramNames names;
  private final Map<String, Integer> states = new LinkedHashMap<>();
  private final List<Integer> priorities = new ArrayList<>();
  private Deque<Token> line = new ArrayDeque<>();

  private AutomatonReader(Input input, LockProgram program) {
    this.input = input;
    this.names = new ProgramNames(program);
  }

  /** The automaton. Each process, procedure, lock and label that it names is in the program. */
  public static Objective.Automaton read(Input input, LockProgram program) {
    return new AutomatonReader(input, program).automaton();
  }

  private Objective.Automaton automaton() {
    List<Deque<Token>> ruleLines = new ArrayList<>();
    for (List<Token> tokens : lines()) {
      line = new ArrayDeque<>(tokens);
      if (tokens.get(1).text().equals(":")) {
        ruleLines.add(line);
      } else {
        state();
      }
    }
    if (states.isEmpty()) {
      throw input.errorAt(0, "the automaton has no state; declare one as 'state NAME priority 0'");
    }
    List<Rule> rules = new ArrayList<>();
    for (Deque<Token> tokens : ruleLines) {
      line = tokens;
      rules.add(rule());
    }
    return new Objective.Automaton(priorities, rules);
  }

  private List<List<Token>> lines() {
    List<List<Token>> lines = new ArrayList<>();
    List<Token> tokens = new ArrayList<>();
    Matcher matcher = TOKEN.matcher(input.text() + "\n");
    int count = 0;
    while (matcher.find()) {
      String text = matcher.group();
      if (text.equals("\n") && !tokens.isEmpty()) {
        tokens.add(new Token("", matcher.start()));
        lines.add(tokens);
        tokens = new ArrayList<>();
      } else if (!text.equals("\n") && !text.startsWith("#")) {
        tokens.add(limited(new Token(text, matcher.start()), ++count));
      }
    }
    return lines;
  }

  private Token limited(Token token, int count) {
    if (count > MAX_TOKENS) {
      throw input.errorAt(
          token.offset(), "more than the limit of " + MAX_TOKENS + " words and marks");
    }
    if (token.text().length() > LockProgram.MAX_NAME) {
      throw input.errorAt(
          token.offset(),
          "a name is longer than the limit of " + LockProgram.MAX_NAME + " characters");
    }
    return token;
  }

  private void state() {
    expect("state", "'state NAME priority NUMBER' or a rule 'STATE: EVENT …'");
    Token name = word("the name of a state");
    expect("priority", "'priority'");
    Token number = word("a priority");
    int most = Objective.Automaton.MAX_PRIORITY;
    if (!number.text().matches("[0-9]{1,2}") || Integer.parseInt(number.text()) > most) {
      throw input.errorAt(number.offset(), "a priority is a number from 0 to " + most);
    }
    expect("", "the end of the line");
    if (states.putIfAbsent(name.text(), states.size()) != null) {
      throw input.errorAt(name.offset(), "the state '" + name.text() + "' is declared twice");
    }
    priorities.add(Integer.parseInt(number.text()));
  }

  private Rule rule() {
    int from = stateNumber();
    expect(":", "':'");
    Event event = event();
    String name = operand(event);
    List<Guard> guards = new ArrayList<>();
    while (List.of("in", "at", "not").contains(line.element().text())) {
      guards.add(guard());
    }
    List<Integer> to = new ArrayList<>();
    if (event == Event.WAIT || event == Event.END) {
      expect("", "a guard or the end of the line (a leaf has no target)");
      return new Rule(from, event, name, guards, to);
    }
    expect("->", "'in', 'at', 'not' or '->'");
    to.add(stateNumber());
    if (event == Event.SPAWN) {
      if (line.element().text().isEmpty()) {
        throw unexpected("a second state, for the new process");
      }
      to.add(stateNumber());
    }
    expect("", "the end of the line");
    return new Rule(from, event, name, guards, to);
  }

  private Event event() {
    for (Event event : Event.values()) {
      if (accept(event.name().toLowerCase(Locale.ROOT))) {
        return event;
      }
    }
    throw unexpected("step, acq, rel, skip, call, spawn, wait or end");
  }

  private @Nullable String operand(Event event) {
    Token bracket = line.element();
    if (!accept("(")) {
      return null;
    }
    String name =
        switch (event) {
          case ACQ, REL -> known("lock", names.locks);
          case CALL -> known("procedure", names.procs());
          case SPAWN -> known("process or thread", names.processes);
          default ->
              throw input.errorAt(bracket.offset(), "only acq, rel, call and spawn take a name");
        };
    expect(")", "')'");
    return name;
  }

  private Guard guard() {
    boolean not = accept("not");
    if (accept("in")) {
      return new Guard(not ? Test.NOT_IN : Test.IN, known("process or thread", names.processes));
    }
    expect("at", "'in' or 'at'");
    return new Guard(not ? Test.NOT_AT : Test.AT, known("label", names.labels));
  }

  private int stateNumber() {
    return Objects.requireNonNull(states.get(known("state", states.keySet())));
  }

  private String known(String what, Set<String> known) {
    Token name = word("a " + what);
    if (!known.contains(name.text())) {
      throw input.errorAt(name.offset(), ProgramNames.unknown(what, name.text(), known));
    }
    return name.text();
  }

  private Token word(String expected) {
    if (List.of("", ":", "(", ")", "->").contains(line.element().text())) {
      throw unexpected(expected);
    }
    return line.remove();
  }

  private boolean accept(String text) {
    boolean found = line.element().text().equals(text);
    if (found) {
      line.remove();
    }
    return found;
  }

  private void expect(String text, String expected) {
    if (!accept(text)) {
      throw unexpected(expected);
    }
  }

  private InputException unexpected(String expected) {
    Token token = line.element();
    String found =
        token.text().isEmpty()
            ? "the end of the line"
            : "'" + StringUtils.abbreviate(token.text(), 40) + "'";
    return input.errorAt(token.offset(), "expected " + expected + ", found " + found);
  }
}
