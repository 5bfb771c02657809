package org.tracecert.certificates.locks.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockStatement;

/**
 * The control flow of one well-formed definition.
 *
 * <p>Its points are its statements, labels aside, numbered from 0 in the order in which they begin
 * in the text. One more point is its end.
 */
public final class DefinitionFlow {
  /**
   * One action from a point.
   *
   * @param action a simple statement, or a loop for the silent actions that enter and leave it
   * @param target the next point; for a call, the point to return to
   * @param passed the labels of the statements that this action begins
   */
  public record Move(LockStatement action, int target, List<String> passed) {}

  private final List<List<Move>> moves = new ArrayList<>();

  private final Map<Integer, List<String>> labels = new HashMap<>();

  private final Map<String, Integer> parameters = new HashMap<>();

  /** The control flow of a definition. */
  public DefinitionFlow(Definition definition) {
    definition.parameters().forEach(name -> parameters.put(name, parameters.size()));
    block(definition.body(), size(definition.body()));
    moves.add(List.of());
  }

  /** The place of each parameter. Any other name of a lock is global. */
  public Map<String, Integer> parameters() {
    return parameters;
  }

  /** The last point, which has no moves. */
  public int end() {
    return moves.size() - 1;
  }

  /** What can be done at a point. Certificates name a move by its place in this list. */
  public List<Move> moves(int point) {
    return moves.get(point);
  }

  /** The moves of all points. */
  public List<Move> allMoves() {
    return moves.stream().flatMap(List::stream).toList();
  }

  /** The labels of the statements that can begin at a point. */
  public List<String> labels(int point) {
    return labels.computeIfAbsent(
        point, p -> moves(p).stream().flatMap(move -> move.passed().stream()).distinct().toList());
  }

  /** Adds the points of a block that goes on at {@code next}, and returns its first moves. */
  private List<Move> block(List<LockStatement> block, int next) {
    int first = moves.size();
    for (int i = 0; i < block.size(); i++) {
      stopIfInterrupted();
      int point = moves.size();
      int after = i == block.size() - 1 ? next : point + size(block.get(i));
      moves.add(List.of());
      moves.set(point, statement(block.get(i), point, after));
    }
    return moves.get(first);
  }

  private List<Move> statement(LockStatement statement, int point, int next) {
    if (statement instanceof LockStatement.Labelled labelled) {
      return statement(labelled.statement(), point, next).stream()
          .map(move -> passing(labelled.label(), move))
          .toList();
    }
    if (statement instanceof LockStatement.Either either) {
      List<Move> all = new ArrayList<>();
      either.branches().forEach(branch -> all.addAll(block(branch, next)));
      return List.copyOf(all);
    }
    if (statement instanceof LockStatement.Forever forever) {
      return block(forever.body(), point);
    }
    if (statement instanceof LockStatement.Loop loop) {
      block(loop.body(), point);
      return List.of(new Move(loop, point + 1, List.of()), new Move(loop, next, List.of()));
    }
    return List.of(new Move(statement, next, List.of()));
  }

  private static Move passing(String label, Move move) {
    List<String> passed = Stream.concat(Stream.of(label), move.passed().stream()).toList();
    return new Move(move.action(), move.target(), passed);
  }

  private static int size(List<LockStatement> block) {
    return block.stream().mapToInt(DefinitionFlow::size).sum();
  }

  private static int size(LockStatement statement) {
    int own = statement instanceof LockStatement.Labelled ? 0 : 1;
    return own + blocks(statement).stream().mapToInt(DefinitionFlow::size).sum();
  }

  /** The blocks directly inside a statement. What a label stands before counts as one. */
  static List<List<LockStatement>> blocks(LockStatement statement) {
    if (statement instanceof LockStatement.Labelled labelled) {
      return List.of(List.of(labelled.statement()));
    } else if (statement instanceof LockStatement.Forever forever) {
      return List.of(forever.body());
    } else if (statement instanceof LockStatement.Loop loop) {
      return List.of(loop.body());
    }
    return statement instanceof LockStatement.Either either ? either.branches() : List.of();
  }
}
