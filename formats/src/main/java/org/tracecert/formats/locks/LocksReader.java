package org.tracecert.formats.locks;

import static org.tracecert.formats.locks.LocksSyntax.WORDING;
import static org.tracecert.formats.text.TextScanner.LINE_END;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/** Reads the {@code .locks} language, which {@code docs/reference/locks.md} describes. */
public final class LocksReader {
  /** The most statements, locks and parameters in one file. */
  public static final int MAX_ITEMS = 1_000_000;

  private static final String[] SEPARATORS = {LINE_END, ";"};

  private final Input input;
  private final TokenCursor tokens;
  private final LockDeclarations names;
  private final IdentityHashMap<LockStatement, Integer> starts = new IdentityHashMap<>();
  private final Set<LockStatement> syncBlocks = Collections.newSetFromMap(new IdentityHashMap<>());
  private int items;
  private int lastClosingBrace;

  private LocksReader(Input input) {
    this.input = input;
    tokens = LocksSyntax.tokens(input);
    names = new LockDeclarations(input);
  }

  /**
   * Reads a well-formed program.
   *
   * @throws InputException at the first fault
   */
  public static LocksFile read(Input input) {
    LocksReader reader = new LocksReader(input);
    LockProgram program = reader.program();
    if (!reader.syncBlocks.isEmpty()) {
      program =
          new ReentrantBlocks(
                  input,
                  program,
                  reader.syncBlocks,
                  (old, replacement) -> reader.starts.put(replacement, reader.starts.get(old)))
              .resolve();
    }
    return new LocksFile(input, program, reader.starts);
  }

  private LockProgram program() {
    List<Definition> procs = new ArrayList<>();
    List<Definition> threads = new ArrayList<>();
    List<Definition> processes = new ArrayList<>();
    for (tokens.skip(SEPARATORS); !tokens.atEnd(); tokens.skip(SEPARATORS)) {
      switch (tokens.peek().text()) {
        case "lock" -> locks();
        case "proc" -> procs.add(definition());
        case "thread" -> threads.add(definition());
        case "process" -> processes.add(definition());
        default -> throw tokens.expected("lock, proc, thread or process");
      }
    }
    names.resolve(!threads.isEmpty());
    return new LockProgram(
        names.globals(), List.copyOf(procs), List.copyOf(threads), List.copyOf(processes));
  }

  private void locks() {
    tokens.next();
    lockList().forEach(names::declareLock);
    if (!tokens.sees(SEPARATORS) && !tokens.atEnd()) {
      throw tokens.expected("',', ';' or the end of the line");
    }
  }

  private Definition definition() {
    String keyword = tokens.next().text();
    Token name = tokens.word("a name for the " + keyword);
    List<Token> parameters = parenthesised();
    names.declare(keyword, name, parameters);
    return new Definition(name.text(), parameters.stream().map(Token::text).toList(), block(0));
  }

  private List<Token> parenthesised() {
    if (!tokens.accept("(")) {
      return List.of();
    }
    tokens.skip(LINE_END);
    List<Token> locks = tokens.sees(")") ? List.of() : lockList();
    tokens.skip(LINE_END);
    tokens.expect(")");
    return locks;
  }

  private List<Token> lockList() {
    List<Token> locks = new ArrayList<>(List.of(count(tokens.word("a lock"))));
    while (tokens.accept(",")) {
      tokens.skip(LINE_END);
      locks.add(count(tokens.word("a lock")));
    }
    return locks;
  }

  private List<LockStatement> block(int depth) {
    tokens.skip(LINE_END);
    Token open = tokens.expect("{");
    limitNesting(open, depth);
    List<LockStatement> block = new ArrayList<>();
    for (tokens.skip(SEPARATORS); !tokens.sees("}"); tokens.skip(SEPARATORS)) {
      if (tokens.atEnd()) {
        throw tokens.error(open, "this '{' is never closed");
      }
      if (!block.isEmpty() && LockSlips.neverEnds(block.get(block.size() - 1))) {
        input.warnAt(
            tokens.peek().offset(), "no run gets here, since a forever before it never ends");
      }
      block.add(statement(depth));
    }
    lastClosingBrace = tokens.next().offset();
    return block.isEmpty() ? List.of(at(open, new LockStatement.Skip())) : List.copyOf(block);
  }

  private LockStatement statement(int depth) {
    Token first = tokens.word("a statement");
    if (tokens.accept(":")) {
      return at(first, labelled(first, depth + 1));
    }
    return at(
        first,
        switch (first.text()) {
          case "either" -> either(depth + 1);
          case "loop" -> new LockStatement.Loop(block(depth + 1));
          case "forever" -> new LockStatement.Forever(block(depth + 1));
          case "sync" -> sync(first, depth + 1);
          default -> simple(first);
        });
  }

  private LockStatement labelled(Token label, int depth) {
    limitNesting(label, depth);
    names.declareLabel(label);
    tokens.skip(LINE_END);
    boolean bare = tokens.sees("}", ";");
    return new LockStatement.Labelled(
        label.text(), bare ? at(label, new LockStatement.Skip()) : statement(depth));
  }

  private LockStatement either(int depth) {
    List<List<LockStatement>> branches = new ArrayList<>();
    do {
      branches.add(block(depth));
      tokens.skip(LINE_END);
    } while (tokens.sees("or") && !tokens.sees(1, ":") && tokens.accept("or"));
    return new LockStatement.Either(List.copyOf(branches));
  }

  /** The block as if its lock were free. {@link ReentrantBlocks} finds where it is not. */
  private LockStatement sync(Token keyword, int depth) {
    boolean parenthesised = tokens.accept("(");
    String lock = names.useLock(tokens.word("a lock"));
    if (parenthesised) {
      tokens.expect(")");
    }
    List<LockStatement> guarded = new ArrayList<>();
    guarded.add(at(keyword, new LockStatement.Acq(lock)));
    guarded.addAll(block(depth));
    LockStatement release = new LockStatement.Rel(lock);
    starts.put(release, lastClosingBrace);
    guarded.add(release);
    LockStatement block = new LockStatement.Either(List.of(List.copyOf(guarded)));
    syncBlocks.add(block);
    return block;
  }

  private LockStatement simple(Token keyword) {
    LockStatement statement =
        switch (keyword.text()) {
          case "skip" -> new LockStatement.Skip();
          case "acq" -> new LockStatement.Acq(names.useLock(tokens.word("a lock")));
          case "rel" -> new LockStatement.Rel(names.useLock(tokens.word("a lock")));
          case "call" -> call();
          case "spawn" -> spawn();
          default ->
              throw tokens.error(
                  keyword,
                  "expected skip, acq, rel, sync, call, spawn, either, loop, forever or a label, found "
                      + WORDING.describe(keyword));
        };
    if (!tokens.sees(SEPARATORS) && !tokens.sees("}") && !tokens.atEnd()) {
      throw tokens.expected("';', '}' or the end of the line");
    }
    return statement;
  }

  private LockStatement call() {
    Token name = tokens.word("a proc");
    List<Token> arguments = parenthesised();
    return new LockStatement.Call(
        names.use("proc", name, arguments.size()), arguments.stream().map(names::useLock).toList());
  }

  private LockStatement spawn() {
    Token name = tokens.word("a process");
    List<Token> arguments = parenthesised();
    return new LockStatement.Spawn(
        names.use("process", name, arguments.size()),
        arguments.stream()
            .map(lock -> lock.is(LockStatement.Spawn.NEW) ? lock.text() : names.useLock(lock))
            .toList());
  }

  private LockStatement at(Token start, LockStatement statement) {
    starts.put(statement, count(start).offset());
    return statement;
  }

  private Token count(Token item) {
    if (++items > MAX_ITEMS) {
      throw tokens.error(item, "more than the limit of " + MAX_ITEMS + " statements and locks");
    }
    return item;
  }

  private void limitNesting(Token at, int depth) {
    if (depth > LockProgram.MAX_NESTING) {
      throw tokens.error(
          at, "blocks and labels nest deeper than the limit of " + LockProgram.MAX_NESTING);
    }
  }
}
