package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/** Reads a While program. From the tightest, statements are joined by ; then + then ||. */
public final class WhileReader {

  /** The most statements in a program. */
  public static final int MAX_STATEMENTS = 10_000;

  private static final WhileStatement SKIP = new WhileStatement.Sequence(List.of());
  private static final String[] AFTER_SEQUENCE = {
    "", ")", "}", "||", "+", "[]", "or", "else", "fi", "od", "end"
  };

  private final WhileTokens source;
  private final TokenCursor tokens;
  private final LayoutSlips layout;
  private final Variables variables;
  private final FormulaParser formulas;
  private final boolean tso;
  private final boolean ifsAreClosed;
  private final boolean loopsAreClosed;
  private final List<WhileInstruction> instructions = new ArrayList<>();
  private int statements;

  /** How many first branches of an {@code if} are being read, one within the other. */
  private int bareThens;

  private @Nullable Token lastFork;

  private WhileReader(Input input, ReorderingModel model) {
    this.source = new WhileTokens(input);
    this.tokens = source.cursor();
    this.layout = source.layout();
    this.tso = model == ReorderingModel.TSO;
    this.variables = new Variables(source, model);
    this.formulas = new FormulaParser(source, variables, tso);
    this.ifsAreClosed = source.contains("fi") || source.contains("end");
    this.loopsAreClosed = source.contains("od") || source.contains("end");
  }

  /** Reads a program whose variables start at 0. */
  public static ProgramProblem read(Input input, ReorderingModel model) {
    return read(input, model, Map.of(), name -> {});
  }

  /**
   * Reads a program with initial values. A name that the program does not use becomes a variable
   * too, and is passed to {@code unusedName}.
   */
  public static ProgramProblem read(
      Input input,
      ReorderingModel model,
      Map<String, BigInteger> initial,
      Consumer<String> unusedName) {
    WhileReader reader = new WhileReader(input, model);
    WhileStatement program = reader.parallel();
    reader.tokens.expectEnd("';', '+', '||' or the end of the program");
    reader.variables.warn(input, initial.keySet());
    return new ProgramProblem(
        model,
        reader.variables.declarations(initial, unusedName),
        List.copyOf(reader.instructions),
        program);
  }

  private WhileStatement parallel() {
    List<WhileStatement> threads = new ArrayList<>();
    List<Token> left = List.of();
    Token fork = null;
    while (true) {
      List<Token> starts = new ArrayList<>();
      WhileStatement thread = choice(starts);
      if (fork != null) {
        layout.atFork(left, fork, starts);
      }
      left = starts;
      threads.addAll(
          thread instanceof WhileStatement.Parallel inner ? inner.parts() : List.of(thread));
      if (!tokens.accept("||")) {
        return threads.size() == 1 ? thread : new WhileStatement.Parallel(threads);
      }
      fork = tokens.previous();
      lastFork = fork;
      variables.nextThread();
    }
  }

  /** Notes the first token of each of its statements. */
  private WhileStatement choice(List<Token> starts) {
    List<WhileStatement> branches = new ArrayList<>();
    do {
      branches.add(sequence(starts));
    } while (tokens.accept("+", "[]", "or"));
    return joined(branches, WhileStatement.Choice::new);
  }

  /** A last {@code ;} is allowed, and none is needed after a closing brace or keyword. */
  private WhileStatement sequence(List<Token> starts) {
    List<WhileStatement> parts = new ArrayList<>();
    boolean separated;
    do {
      starts.add(tokens.peek());
      parts.add(statement());
      separated = Set.of("}", "fi", "od", "end").contains(tokens.previous().text());
      separated |= tokens.accept(";");
    } while (separated && startsStatement(tokens.peek()));
    return joined(parts, WhileStatement.Sequence::new);
  }

  static boolean startsStatement(Token token) {
    return Arrays.stream(AFTER_SEQUENCE).noneMatch(token::is);
  }

  private WhileStatement statement() {
    if (++statements > MAX_STATEMENTS) {
      throw tokens.error(
          tokens.peek(),
          "the program is longer than the limit of " + MAX_STATEMENTS + " statements");
    }
    if (tokens.accept("skip")) {
      return SKIP;
    } else if (tokens.accept("fail")) {
      return new WhileStatement.Choice(List.of());
    } else if (tokens.accept("fence")) {
      return emit(new WhileInstruction.Fence());
    } else if (tokens.accept("if")) {
      return source.nested(this::conditional);
    } else if (tokens.accept("while")) {
      return source.nested(this::loop);
    } else if (tokens.accept("either")) {
      return source.nested(this::either);
    } else if (source.seesTest(0)) {
      return test();
    } else if (tokens.sees("(", "{")) {
      WhileStatement group = source.nested(this::group);
      return tokens.accept("*") ? new WhileStatement.Repeat(inner(group)) : group;
    } else if (tokens.peek().kind() == Token.Kind.WORD || tokens.sees("[")) {
      return assignment();
    }
    throw tokens.expected("a statement");
  }

  private WhileStatement group() {
    String close = tokens.next().text().equals("(") ? ")" : "}";
    WhileStatement body = close.equals("}") && tokens.sees(close) ? SKIP : parallel();
    if (!tokens.accept(close)) {
      throw tokens.expected("';' or '" + close + "'");
    }
    return body;
  }

  private WhileStatement test() {
    tokens.expect("(");
    Formula condition = formulas.condition();
    tokens.expect(")");
    tokens.expect("?");
    return emit(new WhileInstruction.Test(condition));
  }

  private WhileStatement assignment() {
    boolean store = tso && tokens.sees("[");
    int target = variables.readTarget();
    tokens.expect(":=");
    if (store) {
      return emit(new WhileInstruction.Store(target, formulas.number()));
    }
    return emit(
        tso && tokens.sees("[") && !formulas.seesArithmetic(3)
            ? new WhileInstruction.Load(target, variables.read())
            : new WhileInstruction.Assign(target, formulas.number()));
  }

  /** {@code if b then p else q} is {@code (b)?; p + (not b)?; q}. */
  private WhileStatement conditional() {
    Token keyword = tokens.previous();
    Formula condition = header("then");
    boolean closed = ifsAreClosed && !tokens.sees("{");
    bareThens++;
    WhileStatement yes = guarded(condition, () -> body(keyword, closed));
    bareThens--;
    if (tokens.sees(";") && tokens.sees(1, "else")) {
      tokens.next();
    }
    if (!closed && bareThens > 0 && tokens.sees("else")) {
      layout.atInnerElse(keyword, tokens.peek());
    }
    WhileStatement no =
        guarded(
            new Formula.Not(condition), () -> tokens.accept("else") ? body(keyword, closed) : SKIP);
    close(closed, "fi");
    return new WhileStatement.Choice(List.of(yes, no));
  }

  /** {@code while b do p} is {@code ((b)?; p)*; (not b)?}. */
  private WhileStatement loop() {
    Token keyword = tokens.previous();
    Formula condition = header("do");
    boolean closed = loopsAreClosed && !tokens.sees("{");
    WhileStatement round = guarded(condition, () -> body(keyword, closed));
    close(closed, "od");
    return new WhileStatement.Sequence(
        List.of(
            new WhileStatement.Repeat(round),
            emit(new WhileInstruction.Test(new Formula.Not(condition)))));
  }

  private WhileStatement either() {
    List<WhileStatement> branches = new ArrayList<>(List.of(statement()));
    tokens.expect("or");
    do {
      branches.add(statement());
    } while (tokens.accept("or"));
    return joined(branches, WhileStatement.Choice::new);
  }

  private Formula header(String keyword) {
    Formula condition = formulas.condition();
    if (!tokens.sees("{")) {
      tokens.expect(keyword);
    }
    return condition;
  }

  /** In a file that uses closing keywords a body runs up to one; otherwise it is one statement. */
  private WhileStatement body(Token keyword, boolean closed) {
    if (closed) {
      return parallel();
    }
    Token start = tokens.peek();
    boolean grouped = tokens.sees("{", "(") && !source.seesTest(0);
    WhileStatement body = statement();
    if (!grouped) {
      layout.afterBareBody(keyword, start);
    }
    return body;
  }

  private void close(boolean closed, String keyword) {
    if (closed && !tokens.accept(keyword, "end")) {
      throw tokens.expected("';' or '" + keyword + "' (this file uses closing keywords)");
    }
  }

  private WhileStatement guarded(Formula condition, Supplier<WhileStatement> body) {
    WhileStatement test = emit(new WhileInstruction.Test(condition));
    return new WhileStatement.Sequence(List.of(test, inner(body.get())));
  }

  private WhileStatement joined(
      List<WhileStatement> parts, Function<List<WhileStatement>, WhileStatement> join) {
    return parts.size() == 1 ? parts.get(0) : join.apply(parts.stream().map(this::inner).toList());
  }

  /** A statement that is part of a thread. */
  private WhileStatement inner(WhileStatement statement) {
    if (statement instanceof WhileStatement.Parallel && variables.hasRegisters()) {
      throw tokens.error(
          Objects.requireNonNull(lastFork),
          "under tso, or with [x] variables, '||' is allowed only between whole threads");
    }
    return statement;
  }

  private WhileStatement emit(WhileInstruction instruction) {
    instructions.add(instruction);
    return new WhileStatement.Do(instructions.size() - 1);
  }
}
