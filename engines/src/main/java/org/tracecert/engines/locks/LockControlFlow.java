package org.tracecert.engines.locks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockStatement;

/**
 * The control-flow graph of one definition. Points are its statements in preorder, labels aside,
 * and then its end; 0 is the entry.
 */
public final class LockControlFlow {
  /**
   * One action from a point.
   *
   * @param action a simple statement, or a loop for its two silent actions: enter, then leave
   * @param target the next point; for a call, the point to return to
   * @param passed the labels of the statements that this action begins
   */
  public record Move(LockStatement action, int target, List<String> passed) {}

  /** A statement without its labels, and where it stands in the syntax tree. */
  private static final class Node {
    final int point;
    final LockStatement statement;
    final List<String> labels;
    final @Nullable Node parent;
    final List<Node> blockHeads = new ArrayList<>();
    @Nullable Node following;

    Node(int point, LockStatement statement, List<String> labels, @Nullable Node parent) {
      this.point = point;
      this.statement = statement;
      this.labels = labels;
      this.parent = parent;
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private final List<List<Move>> moves = new ArrayList<>();

  private final Map<Integer, List<String>> labels = new HashMap<>();
  private final Map<String, Integer> parameters = new HashMap<>();

  private LockControlFlow(Definition definition) {
    definition.parameters().forEach(name -> parameters.put(name, parameters.size()));
    number(definition.body(), null);
    for (Node node : nodes) {
      List<Move> first = new ArrayList<>();
      collect(node, List.of(), first);
      moves.add(List.copyOf(first));
    }
    moves.add(List.of());
  }

  /** The graph of a well-formed definition. */
  public static LockControlFlow of(Definition definition) {
    return new LockControlFlow(definition);
  }

  /** The place of a parameter, or -1 for any other name. */
  public int parameter(String name) {
    return parameters.getOrDefault(name, -1);
  }

  /** The last point, which has no moves. */
  public int end() {
    return nodes.size();
  }

  /** What can be done at a point, in the order of the text. */
  public List<Move> moves(int point) {
    return moves.get(point);
  }

  /** The labels of the statements that can begin at a point. */
  public List<String> labels(int point) {
    return labels.computeIfAbsent(
        point,
        unused -> {
          Set<String> all = new LinkedHashSet<>();
          moves(point).forEach(move -> all.addAll(move.passed()));
          return List.copyOf(all);
        });
  }

  private void number(List<LockStatement> block, @Nullable Node parent) {
    Node previous = null;
    for (LockStatement written : block) {
      List<String> own = new ArrayList<>();
      LockStatement bare = written;
      while (bare instanceof LockStatement.Labelled labelled) {
        own.add(labelled.label());
        bare = labelled.statement();
      }
      Node node = new Node(nodes.size(), bare, own, parent);
      nodes.add(node);
      if (previous != null) {
        previous.following = node;
      } else if (parent != null) {
        parent.blockHeads.add(node);
      }
      previous = node;
      blocks(bare).forEach(inner -> number(inner, node));
    }
  }

  private static List<List<LockStatement>> blocks(LockStatement statement) {
    if (statement instanceof LockStatement.Loop loop) {
      return List.of(loop.body());
    } else if (statement instanceof LockStatement.Forever forever) {
      return List.of(forever.body());
    }
    return statement instanceof LockStatement.Either either ? either.branches() : List.of();
  }

  private void collect(Node node, List<String> outerLabels, List<Move> into) {
    List<String> passed = new ArrayList<>(outerLabels);
    passed.addAll(node.labels);
    if (node.statement instanceof LockStatement.Loop) {
      into.add(new Move(node.statement, node.point + 1, List.copyOf(passed)));
    } else if (!node.blockHeads.isEmpty()) {
      node.blockHeads.forEach(head -> collect(head, passed, into));
      return;
    }
    into.add(new Move(node.statement, after(node), List.copyOf(passed)));
  }

  /** The point that control reaches when a statement is done. */
  private int after(Node node) {
    if (node.following != null) {
      return node.following.point;
    } else if (node.parent == null) {
      return end();
    }
    return node.parent.statement instanceof LockStatement.Either
        ? after(node.parent)
        : node.parent.point;
  }
}
