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

  private List<LockStatement> block() {
    List<LockStatement> block = new ArrayList<>();
    tokens.remove();
    while (!takes("}")) {
      block.add(statement());
    }
    return block.isEmpty() ? List.of(new LockStatement.Skip()) : block;
  }

  private LockStatement statement() {
    String word = tokens.remove();
    if (takes(":")) {
      return new LockStatement.Labelled(word, statement());
    }
    return switch (word) {
      case "skip" -> new LockStatement.Skip();
      case "acq" -> new LockStatement.Acq(tokens.remove());
      case "rel" -> new LockStatement.Rel(tokens.remove());
      case "call" -> new LockStatement.Call(tokens.remove(), arguments());
      case "spawn" -> new LockStatement.Spawn(tokens.remove(), arguments());
      case "loop" -> new LockStatement.Loop(block());
      case "forever" -> new LockStatement.Forever(block());
      case "either" -> new LockStatement.Either(branches());
      default -> throw new IllegalArgumentException(word);
    };
  }

  private List<List<LockStatement>> branches() {
    List<List<LockStatement>> branches = new ArrayList<>();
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
