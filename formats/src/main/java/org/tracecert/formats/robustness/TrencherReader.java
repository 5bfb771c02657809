package org.tracecert.formats.robustness;

import static org.tracecert.formats.robustness.TrencherSyntax.keyword;
import static org.tracecert.formats.robustness.TrencherSyntax.operand;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.robustness.TrencherFile.Position;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;

/** Reads Trencher's format. */
public final class TrencherReader {
  static final int MAX_THREADS = 256;
  private static final int MAX_TRANSITIONS = 20_000;
  static final int MAX_REGISTERS = 1000;
  static final int MAX_OPERATORS = 500;

  private static final Pattern NUMERIC = Pattern.compile("[+-]?[0-9].*");
  private static final Pattern DECIMAL = Pattern.compile("[+-]?[0-9]+");

  private final Input input;
  private final TextScanner in;
  private final List<List<Position>> positions = new ArrayList<>();
  private TrencherSlips slips;
  private NameNumbering registers = new NameNumbering();
  private int operators;

  private TrencherReader(Input input) {
    this.input = input;
    this.slips = new TrencherSlips(input);
    this.in = new TextScanner(input, TrencherSyntax.LEXICON);
  }

  public static ProgramFile read(Input input) {
    return new TrencherReader(input).file();
  }

  private TrencherFile file() {
    Map<String, Code> threads = new LinkedHashMap<>();
    for (Token word = keyword(in); threads.isEmpty() || !word.isEnd(); word = keyword(in)) {
      if (!word.is("thread")) {
        throw unexpected(word, "'thread'");
      }
      Token name = operand(in, "the thread's name");
      if (threads.containsKey(name.text())) {
        throw error(name, "there is already a thread '" + name.text() + "'");
      }
      limit(threads.size(), MAX_THREADS, word, "threads");
      threads.put(name.text(), thread(name));
    }

    return new TrencherFile(
        new TransitionProgram(List.copyOf(threads.values()), List.of()), input.text(), positions);
  }

  private Code thread(Token name) {
    registers = new NameNumbering();
    slips = new TrencherSlips(input);
    NameNumbering states = new NameNumbering();
    List<Transition> transitions = new ArrayList<>();
    List<Position> where = new ArrayList<>();
    Token start = null;
    int initial = -1;
    for (Token word = keyword(in); !word.is("end"); word = keyword(in)) {
      if (word.is("transition")) {
        limit(transitions.size(), MAX_TRANSITIONS, word, "transitions in a thread");
        Token from = operand(in, "the state that the transition leaves");
        Token to = operand(in, "the state that the transition enters");
        Token keyword = operand(in, "an instruction");
        transitions.add(
            new Transition(
                states.number(from.text()), states.number(to.text()), instruction(keyword)));
        slips.transition(from, to, keyword);
        where.add(new Position(word.offset(), from.offset()));
      } else if (!word.is("initial")) {
        throw unexpected(word, "'initial', 'transition' or 'end'");
      } else if (initial >= 0) {
        throw error(word, "the thread already has an initial state");
      } else {
        start = operand(in, "the initial state");
        initial = states.number(start.text());
      }
    }
    if (start == null) {
      throw error(name, "thread '" + name.text() + "' has no initial state");
    }
    positions.add(where);
    slips.warn(start);
    return new Code(name.text(), states.all(), registers.all(), initial, List.copyOf(transitions));
  }

  private TransitionInstruction instruction(Token word) {
    operators = 0;
    return switch (word.text()) {
      case "read" -> load();
      case "write" ->
          new TransitionInstruction.Write(expression("a value"), expression("an address"));
      case "local" -> new TransitionInstruction.Local(target(), expression("a value"));
      case "check" -> new TransitionInstruction.Check(expression("a condition"));
      case "mfence" -> new TransitionInstruction.Mfence();
      case "lock" -> new TransitionInstruction.Lock();
      case "unlock" -> new TransitionInstruction.Unlock();
      case "noop" -> new TransitionInstruction.Noop();
      default -> throw unexpected(word, "read, write, local, check, mfence, lock, unlock or noop");
    };
  }

  private IntExpression expression(String expected) {
    Token word = operand(in, expected);
    Optional<IntExpression.Operator> binary = Notation.operator(word.text());
    if (binary.isPresent() || word.is("!")) {
      limit(operators++, MAX_OPERATORS, word, "operators in an instruction");
      String operand = "an operand of " + word.text();
      IntExpression first = expression(operand);
      return binary.isPresent()
          ? new IntExpression.Binary(binary.get(), first, expression(operand))
          : new IntExpression.Not(first);
    }
    if (NUMERIC.matcher(word.text()).matches()) {
      return new IntExpression.Constant(number(word));
    }
    if (!isName(word.text())) {
      throw unexpected(word, "a number, a register or one of ! == != < <= > >= && || + - * &");
    }
    slips.reads(word);
    return new IntExpression.Register(register(word));
  }

  private TransitionInstruction load() {
    Token word = operand(in, "a register");
    int register = register(word);
    IntExpression address = expression("an address");
    if (address.equals(new IntExpression.Register(register))) {
      slips.loadsThroughItself(word);
    } else {
      slips.sets(word);
    }
    return new TransitionInstruction.Read(register, address);
  }

  private int target() {
    Token word = operand(in, "a register");
    slips.sets(word);
    return register(word);
  }

  private int number(Token word) {
    if (!DECIMAL.matcher(word.text()).matches()) {
      throw unexpected(word, "a decimal number");
    }
    try {
      return Integer.parseInt(word.text());
    } catch (NumberFormatException e) {
      throw unexpected(word, "a number that fits into 32 bits");
    }
  }

  private int register(Token word) {
    if (!isName(word.text())) {
      throw unexpected(word, "a register");
    }
    int register = registers.number(word.text());
    limit(register, MAX_REGISTERS, word, "registers in a thread");
    return register;
  }

  /** A word such as {@code !r}, {@code -r} or {@code (r} is a slip, and would silently be 0. */
  private static boolean isName(String word) {
    int first = word.codePointAt(0);
    return Character.isLetter(first)
        || (word.length() > 1 && "$%@#.".indexOf(first) >= 0)
        || first == '_';
  }

  private void limit(int before, int limit, Token word, String what) {
    if (before >= limit) {
      throw error(word, "more than " + limit + " " + what);
    }
  }

  private InputException unexpected(Token word, String expected) {
    return error(word, TrencherSyntax.WORDING.mismatch(expected, word));
  }

  private InputException error(Token word, String cause) {
    return in.error(word.offset(), cause);
  }
}
