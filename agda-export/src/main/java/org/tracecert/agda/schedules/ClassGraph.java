package org.tracecert.agda.schedules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tracecert.certificates.judges.NoOpinion;

/**
 * The unreduced witness that Agda checks: a node for each class of runs from the start, complete or
 * not, and an edge for each step. It is built from the problem alone, one length at a time.
 */
final class ClassGraph {
  /** A step from a node. It gets its target with all the steps that squares link it to. */
  private static final class Edge {
    final PvCode.Offer offer;
    final List<Link> links = new ArrayList<>();
    int target;
    int rank;
    int corner;

    /** The action that leads from the corner to where this edge begins. */
    int side;

    Edge(PvCode.Offer offer) {
      this.offer = offer;
    }

    int action() {
      return offer.action().number();
    }
  }

  /** The other last edge of a square, and the node at which the square begins. */
  private record Link(Edge other, int corner) {}

  private record Node(int parent, int action, int[] free, Map<Integer, Edge> edges) {}

  private final List<Node> nodes = new ArrayList<>();
  private final int mostEdges;
  private int edges;
  private int ranked;

  private ClassGraph(int mostEdges) {
    this.mostEdges = mostEdges;
  }

  /** The rows that {@code Schedules/Check.agda} reads. */
  static List<int[]> rows(PvCode program, int[] capacities, int mostEdges) {
    ClassGraph graph = new ClassGraph(mostEdges);
    graph.add(0, 0, program, capacities);
    int previous = 0;
    for (int first = 0; first < graph.nodes.size(); ) {
      int end = graph.nodes.size();
      IntStream.range(previous, first).forEach(graph::linkSquares);
      IntStream.range(first, end).forEach(graph::addTargets);
      previous = first;
      first = end;
    }
    return graph.nodes.stream().map(ClassGraph::row).toList();
  }

  private void add(int parent, int action, PvCode left, int[] free) {
    Map<Integer, Edge> own = new TreeMap<>();
    for (PvCode.Offer offer : left.offers()) {
      if (!offer.action().takes() || free[offer.action().resource()] > 0) {
        own.put(offer.action().number(), new Edge(offer));
      }
    }
    edges += own.size();
    if (edges > mostEdges) {
      throw new NoOpinion(
          "Agda follows every class of runs step by step; for a program of this length it takes at most "
              + mostEdges
              + " steps, and this one has more");
    }
    nodes.add(new Node(parent, action, free, own));
  }

  private void linkSquares(int corner) {
    for (Edge one : nodes.get(corner).edges().values()) {
      for (Edge other : nodes.get(corner).edges().values()) {
        Edge thenOther = nodes.get(one.target).edges().get(other.action());
        Edge thenOne = nodes.get(other.target).edges().get(one.action());
        if (thenOther != null && thenOne != null) {
          thenOther.links.add(new Link(thenOne, corner));
        }
      }
    }
  }

  private void addTargets(int source) {
    Node node = nodes.get(source);
    for (Edge first : node.edges().values()) {
      if (first.target == 0) {
        spread(first, nodes.size());
        add(source, first.action(), first.offer.rest(), first.offer.action().after(node.free()));
      }
    }
  }

  private void spread(Edge first, int target) {
    first.target = target;
    Deque<Edge> open = new ArrayDeque<>(List.of(first));
    while (!open.isEmpty()) {
      Edge edge = open.poll();
      edge.rank = ranked++;
      for (Link link : edge.links) {
        if (link.other().target == 0) {
          link.other().target = target;
          link.other().corner = link.corner();
          link.other().side = edge.action();
          open.add(link.other());
        }
      }
    }
  }

  private static int[] row(Node node) {
    return IntStream.concat(
            IntStream.of(node.parent(), node.action()),
            node.edges().values().stream()
                .flatMapToInt(e -> IntStream.of(e.action(), e.target, e.rank, e.corner, e.side)))
        .toArray();
  }
}
