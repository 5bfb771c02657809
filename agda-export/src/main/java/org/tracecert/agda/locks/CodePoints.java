package org.tracecert.agda.locks;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockStatement;

/**
 * The points of a well-formed definition as {@code Locks/Points.agda} numbers them, and their moves
 * in the order of {@code first} in {@code Locks.agda}. They only serve to build witnesses.
 */
public final class CodePoints {
  /**
   * An action from a point.
   *
   * @param action a simple statement; the decision of a loop is a {@code skip}
   * @param labels those of the statements that it begins
   */
  public record Transition(LockStatement action, int target, List<String> labels) {}

  private final Definition definition;
  private final List<List<Transition>> transitions = new ArrayList<>();

  public CodePoints(Definition definition) {
    this.definition = definition;
    block(definition.body(), size(definition.body()));
  }

  public Definition definition() {
    return definition;
  }

  /** The point after all statements. */
  public int end() {
    return transitions.size();
  }

  /** The moves at a point. The end, and a number that is no point, have none. */
  public List<Transition> from(int point) {
    return point >= 0 && point < end() ? transitions.get(point) : List.of();
  }

  private List<Transition> block(List<LockStatement> block, int after) {
    int first = transitions.size();
    for (int i = 0; i < block.size(); i++) {
      int point = transitions.size();
      int next = i + 1 < block.size() ? point + size(block.get(i)) : after;
      transitions.add(List.of());
      transitions.set(point, begin(block.get(i), point, next));
    }
    return transitions.get(first);
  }

  private List<Transition> begin(LockStatement statement, int point, int next) {
    List<Transition> begun = new ArrayList<>();
    if (statement instanceof LockStatement.Labelled labelled) {
      for (Transition inner : begin(labelled.statement(), point, next)) {
        List<String> labels = new ArrayList<>(inner.labels());
        labels.add(labelled.label());
        begun.add(new Transition(inner.action(), inner.target(), labels));
      }
    } else if (statement instanceof LockStatement.Either either) {
      either.branches().forEach(branch -> begun.addAll(block(branch, next)));
    } else if (statement instanceof LockStatement.Forever forever) {
      begun.addAll(block(forever.body(), point));
    } else if (statement instanceof LockStatement.Loop loop) {
      block(loop.body(), point);
      begun.add(new Transition(new LockStatement.Skip(), point + 1, List.of()));
      begun.add(new Transition(new LockStatement.Skip(), next, List.of()));
    } else {
      begun.add(new Transition(statement, next, List.of()));
    }
    return begun;
  }

  private static int size(List<LockStatement> block) {
    return block.stream().mapToInt(CodePoints::size).sum();
  }

  private static int size(LockStatement statement) {
    if (statement instanceof LockStatement.Labelled labelled) {
      return size(labelled.statement());
    } else if (statement instanceof LockStatement.Either either) {
      return 1 + either.branches().stream().mapToInt(CodePoints::size).sum();
    } else if (statement instanceof LockStatement.Forever forever) {
      return 1 + size(forever.body());
    }
    return statement instanceof LockStatement.Loop loop ? 1 + size(loop.body()) : 1;
  }
}
