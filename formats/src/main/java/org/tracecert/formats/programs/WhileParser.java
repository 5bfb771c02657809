package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/** Parses a While program. From the tightest, statements are joined by ; then + then ||. */
final class WhileParser {

  private static final String[] AFTER_SEQUENCE = {
    "", ")", "}", "||", "+", "[]", "or", "else", "fi", "od", "end"
  };

  private final WhileTokens source;
  private final TokenCursor tokens;
  private final LayoutSlips layout;
  private final Variables variables;
  private final FormulaParser formulas;
  private final ActionParser actions;
  private final Input input;
  private final boolean ifsAreClosed;
  private final boolean loopsAreClosed;
  private int statements;

  /** How many first branches of an {@code if} are being read, one within the other. */
  private int bareThens;

  private @Nullable Token lastFork;

  /** With the name of a model, the program must be one of loads and stores. */
  WhileParser(Input input, @Nullable String strictModel) {
    this.input = input;
    this.source = new WhileTokens(input);
    this.tokens = source.cursor();
    this.layout = source.layout();
    this.variables = new Variables(source, strictModel);
    this.formulas = new FormulaParser(source, variables, strictModel);
    this.actions = new ActionParser(source, variables, formulas);
    this.ifsAreClosed = source.contains("fi") || source.contains("end");
    this.loopsAreClosed = source.contains("od") || source.contains("end");
  }

  WhileSource parse(Map<String, BigInteger> initial, Consumer<String> unusedName) {
    new DeclarationParser(source, variables).declarations();
    SourceStatement program = parallel();
    tokens.expectEnd("';', '+', '||' or the end of the program");
    variables.warn(input, initial.keySet());
    return new WhileSource(variables.declarations(initial, unusedName), program);
  }

  /** Whether a plain name is a register in the program that has been parsed. */
  boolean hasRegisters() {
    return variables.hasRegisters();
  }

  private SourceStatement parallel() {
    List<SourceStatement> threads = new ArrayList<>();
    List<Token> left = List.of();
    Token start = tokens.peek();
    Token fork = null;
    while (true) {
      List<Token> starts = new ArrayList<>();
      SourceStatement thread = choice(starts);
      if (fork != null) {
        layout.atFork(left, fork, starts);
      }
      left = starts;
      threads.addAll(
          thread instanceof SourceStatement.Parallel inner ? inner.parts() : List.of(thread));
      if (!tokens.accept("||")) {
        return threads.size() == 1
            ? thread
            : new SourceStatement.Parallel(source.since(start), threads);
      }
      fork = tokens.previous();
      lastFork = fork;
      variables.nextThread();
    }
  }

  /** Notes the first token of each of its statements. */
  private SourceStatement choice(List<Token> starts) {
    Token start = tokens.peek();
    List<SourceStatement> branches = new ArrayList<>();
    do {
      branches.add(sequence(starts));
    } while (tokens.accept("+", "[]", "or"));
    return joined(start, branches, SourceStatement.Choice::new);
  }

  /** A last {@code ;} is allowed, and none is needed after a closing brace or keyword. */
  private SourceStatement sequence(List<Token> starts) {
    Token start = tokens.peek();
    List<SourceStatement> parts = new ArrayList<>();
    boolean separated;
    do {
      starts.add(tokens.peek());
      parts.add(statement());
      separated = Set.of("}", "fi", "od", "end").contains(tokens.previous().text());
      separated |= tokens.accept(";");
    } while (separated && startsStatement(tokens.peek()));
    return joined(start, parts, SourceStatement.Sequence::new);
  }

  static boolean startsStatement(Token token) {
    return Arrays.stream(AFTER_SEQUENCE).noneMatch(token::is);
  }

  private SourceStatement statement() {
    if (++statements > WhileReader.MAX_STATEMENTS) {
      throw tokens.error(
          tokens.peek(),
          "the program is longer than the limit of " + WhileReader.MAX_STATEMENTS + " statements");
    }
    Token start = tokens.peek();
    if (tokens.accept("skip")) {
      return new SourceStatement.Sequence(source.since(start), List.of());
    } else if (tokens.accept("fail")) {
      return new SourceStatement.Choice(source.since(start), List.of());
    } else if (tokens.accept("if")) {
      return source.nested(this::conditional);
    } else if (tokens.accept("while")) {
      return source.nested(this::loop);
    } else if (tokens.accept("either")) {
      return source.nested(this::either);
    } else if (tokens.sees("(", "{") && !source.seesTest(0)) {
      SourceStatement group = source.nested(this::group);
      return tokens.accept("*")
          ? new SourceStatement.Repeat(source.since(start), inner(group))
          : group;
    } else if (start.kind() == Token.Kind.WORD && tokens.sees(1, ":")) {
      tokens.next();
      tokens.next();
      SourceStatement body = inner(source.nested(this::statement));
      return new SourceStatement.Labelled(source.since(start), start.text(), body);
    }
    return actions.action();
  }

  private SourceStatement group() {
    String close = tokens.next().text().equals("(") ? ")" : "}";
    SourceStatement body = close.equals("}") && tokens.sees(close) ? nothing() : parallel();
    if (!tokens.accept(close)) {
      throw tokens.expected("';' or '" + close + "'");
    }
    return body;
  }

  private SourceStatement conditional() {
    Token keyword = tokens.previous();
    Formula condition = header("then");
    boolean closed = ifsAreClosed && !tokens.sees("{");
    bareThens++;
    SourceStatement yes = inner(body(keyword, closed));
    bareThens--;
    if (tokens.sees(";") && tokens.sees(1, "else")) {
      tokens.next();
    }
    if (!closed && bareThens > 0 && tokens.sees("else")) {
      layout.atInnerElse(keyword, tokens.peek());
    }
    SourceStatement no = tokens.accept("else") ? inner(body(keyword, closed)) : nothing();
    close(closed, "fi");
    return new SourceStatement.If(source.since(keyword), condition, yes, no);
  }

  private SourceStatement loop() {
    Token keyword = tokens.previous();
    Formula condition = header("do");
    boolean closed = loopsAreClosed && !tokens.sees("{");
    SourceStatement round = inner(body(keyword, closed));
    close(closed, "od");
    return new SourceStatement.While(source.since(keyword), condition, round);
  }

  private SourceStatement either() {
    Token start = tokens.previous();
    List<SourceStatement> branches = new ArrayList<>(List.of(statement()));
    tokens.expect("or");
    do {
      branches.add(statement());
    } while (tokens.accept("or"));
    return joined(start, branches, SourceStatement.Choice::new);
  }

  private Formula header(String keyword) {
    Formula condition = formulas.condition();
    if (!tokens.sees("{")) {
      tokens.expect(keyword);
    }
    return condition;
  }

  /** In a file that uses closing keywords a body runs up to one; otherwise it is one statement. */
  private SourceStatement body(Token keyword, boolean closed) {
    if (closed) {
      return parallel();
    }
    Token start = tokens.peek();
    boolean grouped = tokens.sees("{", "(") && !source.seesTest(0);
    SourceStatement body = statement();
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

  /** The empty statement, after the last token that was read. */
  private SourceStatement nothing() {
    int end = tokens.previous().end();
    return new SourceStatement.Sequence(
        new SourceStatement.Span(end, end, input.lineAt(end)), List.of());
  }

  private SourceStatement joined(
      Token start,
      List<SourceStatement> parts,
      BiFunction<SourceStatement.Span, List<SourceStatement>, SourceStatement> join) {
    return parts.size() == 1
        ? parts.get(0)
        : join.apply(source.since(start), parts.stream().map(this::inner).toList());
  }

  /** A statement that is part of a thread. */
  private SourceStatement inner(SourceStatement statement) {
    if (statement instanceof SourceStatement.Parallel && variables.hasRegisters()) {
      throw tokens.error(
          Objects.requireNonNull(lastFork),
          "under tso, or with [x] variables, '||' is allowed only between whole threads");
    }
    return statement;
  }
}
