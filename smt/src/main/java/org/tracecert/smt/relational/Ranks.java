package org.tracecert.smt.relational;

import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** A number for each node. A graph is acyclic just if some such numbers grow along its edges. */
final class Ranks {
  private final List<String> ranks;

  Ranks(Script script, String name, int nodes) {
    String sort = Script.bitVector(Integer.SIZE - Integer.numberOfLeadingZeros(nodes));
    ranks = IntStream.range(0, nodes).mapToObj(i -> script.declare(name + "." + i, sort)).toList();
  }

  String ascendIf(String edge, int from, int to) {
    return edge.equals(Terms.FALSE)
        ? Terms.TRUE
        : Terms.implies(edge, Terms.apply("bvult", ranks.get(from), ranks.get(to)));
  }
}
