package org.tracecert.certificates.locks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lets the checker's tests write a program as text, since they lie below the real reader. */
public final class LockText {
  private static final Pattern TOKEN = Pattern.compile("\\w+|[{}(),:]");

  private final Deque<String> tokens = new ArrayDeque<>();

  private LockText(String text) {
    TOKEN.matcher(text).results().map(MatchResult::group).forEach(tokens::add);
  }

  /** The program of a correct text without comments. */
  public static LockProgram program(String text) {
    LockText parser = new LockText(text);
    LockProgram program =
        new LockProgram(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    while (!parser.tokens.isEmpty()) {
      switch (parser.tokens.remove()) {
        case "lock" -> program.locks().addAll(parser.names());
        case "proc" -> program.procs().add(parser.definition());
        case "thread" -> program.threads().add(parser.definition());
        case "process" -> program.processes().add(parser.definition());
        default -> throw new IllegalArgumentException(text);
      }
    }
    return program;
  }

  /** The format filled with 0, 1, and so on. */
  public static String joined(int count, String format, String separator) {
    return IntStream.range(0, count)
        .mapToObj(format::formatted)
        .collect(Collectors.joining(separator));
  }

  private Definition definition() {
    return new Definition(tokens.remove(), arguments(), block());
  }

  private List<Statement> block() {
    List<Statement> block = new ArrayList<>();
    tokens.remove();
    while (!takes("}")) {
      block.add(statement());
    }
    return block.isEmpty() ? List.of(new Statement.Skip()) : block;
  }

  private Statement statement() {
    String word = tokens.remove();
    if (takes(":")) {
      return new Statement.Labelled(word, statement());
    }
    return switch (word) {
      case "skip" -> new Statement.Skip();
      case "acq" -> new Statement.Acq(tokens.remove());
      case "rel" -> new Statement.Rel(tokens.remove());
      case "call" -> new Statement.Call(tokens.remove(), arguments());
      case "spawn" -> new Statement.Spawn(tokens.remove(), arguments());
      case "loop" -> new Statement.Loop(block());
      case "forever" -> new Statement.Forever(block());
      case "either" -> new Statement.Either(branches());
      default -> throw new IllegalArgumentException(word);
    };
  }

  private List<List<Statement>> branches() {
    List<List<Statement>> branches = new ArrayList<>();
    do {
      branches.add(block());
    } while (takes("or"));
    return branches;
  }

  private List<String> arguments() {
    if (!takes("(") || takes(")")) {
      return List.of();
    }
    List<String> names = names();
    tokens.remove();
    return names;
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    do {
      names.add(tokens.remove());
    } while (takes(","));
    return names;
  }

  private boolean takes(String token) {
    boolean next = token.equals(tokens.peek());
    if (next) {
      tokens.remove();
    }
    return next;
  }
}
