package org.tracecert.formats.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.live.Rule.Event;
import org.tracecert.certificates.live.Rule.Guard;
import org.tracecert.certificates.live.Rule.Test;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Lexicon;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;
import org.tracecert.formats.text.Wording;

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

  private static final Wording WORDING = new Wording(40, "the end of the line");
  private static final Lexicon LEXICON =
      new Lexicon(
          c -> c != '\n' && (Lexicon.isSpace(c) || c == '\u0085'),
          List.of(Lexicon.Comment.HASH),
          c -> false,
          WORDING);

  /** An arrow needs no blank before it, so it ends a word. */
  private static final Pattern WORD =
      Pattern.compile("->|(?:(?!->)[^\\s:()#])++", Pattern.UNICODE_CHARACTER_CLASS);

  private final Input input;
  private final ProgramNames names;
  private final Map<String, Integer> states = new LinkedHashMap<>();
  private final List<Integer> priorities = new ArrayList<>();
  private final List<Token> declarations = new ArrayList<>();
  private int tokenCount;

  private AutomatonReader(Input input, LockProgram program) {
    this.input = input;
    this.names = new ProgramNames(program);
  }

  /** The automaton. Each process, procedure, lock and label that it names is in the program. */
  public static Objective.Automaton read(Input input, LockProgram program) {
    return new AutomatonReader(input, program).automaton();
  }

  private Objective.Automaton automaton() {
    requireWithinLimits();
    List<TokenCursor> ruleLines = new ArrayList<>();
    for (List<Token> tokens : lines()) {
      TokenCursor line = new TokenCursor(input, WORDING, tokens);
      if (line.sees(1, ":")) {
        ruleLines.add(line);
      } else {
        state(line);
      }
    }
    if (states.isEmpty()) {
      throw input.errorAt(0, "the automaton has no state; declare one as 'state NAME priority 0'");
    }
    List<Rule> rules = new ArrayList<>();
    for (TokenCursor line : ruleLines) {
      rules.add(rule(line));
    }
    warnOfIdleStates(rules);
    return new Objective.Automaton(priorities, rules);
  }

  /**
   * Such a state is most often a rule that was forgotten, or a first state that is not the start.
   */
  private void warnOfIdleStates(List<Rule> rules) {
    Map<Integer, List<Rule>> leaving = rules.stream().collect(Collectors.groupingBy(Rule::from));
    Set<Integer> reached = new HashSet<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(0));
    while (!open.isEmpty()) {
      int state = open.remove();
      if (reached.add(state)) {
        leaving.getOrDefault(state, List.of()).forEach(rule -> open.addAll(rule.to()));
      }
    }
    for (int state = 0; state < declarations.size(); state++) {
      Token name = declarations.get(state);
      if (!reached.contains(state)) {
        input.warnAt(
            name.offset(),
            "no rule leads to the state '"
                + name.text()
                + "' from the first state, where the automaton starts");
      } else if (!leaving.containsKey(state)) {
        input.warnAt(
            name.offset(), "the state '" + name.text() + "' has no rule, so it accepts nothing");
      }
    }
  }

  /** Counts before anything is kept, so that a small heap is enough to refuse a large file. */
  private void requireWithinLimits() {
    TextScanner in = new TextScanner(input, LEXICON);
    while (!in.atEnd()) {
      in.nextLine(() -> limited(token(in)));
    }
  }

  /** The lines that have any tokens, each with an end of its own. */
  private List<List<Token>> lines() {
    TextScanner in = new TextScanner(input, LEXICON);
    List<List<Token>> lines = new ArrayList<>();
    while (!in.atEnd()) {
      List<Token> line = in.nextLine(() -> token(in));
      if (!line.isEmpty()) {
        line.add(Token.endAt(in.offset()));
        lines.add(line);
      }
    }
    return lines;
  }

  private static Token token(TextScanner in) {
    Token word = in.match(WORD, Token.Kind.WORD);
    if (word == null) {
      return in.next();
    }
    return word.is("->") ? word.as(Token.Kind.SYMBOL, "->") : word;
  }

  private Token limited(Token token) {
    if (++tokenCount > MAX_TOKENS) {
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

  private void state(TokenCursor line) {
    line.expect("state", "'state NAME priority NUMBER' or a rule 'STATE: EVENT …'");
    Token name = line.word("the name of a state");
    line.expect("priority");
    Token number = line.word("a priority");
    int most = Objective.Automaton.MAX_PRIORITY;
    if (!number.text().matches("[0-9]{1,2}") || Integer.parseInt(number.text()) > most) {
      throw input.errorAt(number.offset(), "a priority is a number from 0 to " + most);
    }
    line.expectEnd("the end of the line");
    if (states.putIfAbsent(name.text(), states.size()) != null) {
      throw input.errorAt(name.offset(), "the state '" + name.text() + "' is declared twice");
    }
    priorities.add(Integer.parseInt(number.text()));
    declarations.add(name);
  }

  private Rule rule(TokenCursor line) {
    int from = stateNumber(line);
    line.expect(":");
    Event event = event(line);
    String name = operand(line, event);
    List<Guard> guards = new ArrayList<>();
    while (line.sees("in", "at", "not")) {
      guards.add(guard(line));
    }
    List<Integer> to = new ArrayList<>();
    if (event == Event.WAIT || event == Event.END) {
      line.expectEnd("a guard or the end of the line (a leaf has no target)");
      return new Rule(from, event, name, guards, to);
    }
    line.expect("->", "'in', 'at', 'not' or '->'");
    to.add(stateNumber(line));
    if (event == Event.SPAWN) {
      if (line.atEnd()) {
        throw line.expected("a second state, for the new process");
      }
      to.add(stateNumber(line));
    }
    line.expectEnd("the end of the line");
    return new Rule(from, event, name, guards, to);
  }

  private Event event(TokenCursor line) {
    for (Event event : Event.values()) {
      if (line.accept(event.name().toLowerCase(Locale.ROOT))) {
        return event;
      }
    }
    throw line.expected("step, acq, rel, skip, call, spawn, wait or end");
  }

  private @Nullable String operand(TokenCursor line, Event event) {
    Token bracket = line.peek();
    if (!line.accept("(")) {
      return null;
    }
    String name =
        switch (event) {
          case ACQ, REL -> known(line, "lock", names.locks);
          case CALL -> known(line, "procedure", names.procs());
          case SPAWN -> known(line, "process or thread", names.processes);
          default ->
              throw input.errorAt(bracket.offset(), "only acq, rel, call and spawn take a name");
        };
    line.expect(")");
    return name;
  }

  private Guard guard(TokenCursor line) {
    boolean not = line.accept("not");
    if (line.accept("in")) {
      return new Guard(
          not ? Test.NOT_IN : Test.IN, known(line, "process or thread", names.processes));
    }
    line.expect("at", "'in' or 'at'");
    return new Guard(not ? Test.NOT_AT : Test.AT, known(line, "label", names.labels));
  }

  private int stateNumber(TokenCursor line) {
    return Objects.requireNonNull(states.get(known(line, "state", states.keySet())));
  }

  private String known(TokenCursor line, String what, Set<String> known) {
    Token name = line.word("a " + what);
    if (!known.contains(name.text())) {
      throw input.errorAt(name.offset(), ProgramNames.unknown(what, name.text(), known));
    }
    return name.text();
  }
}
