package org.tracecert.smt.live;

import static org.tracecert.smt.live.SlotVocabulary.NUMBER;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tracecert.certificates.live.Colours;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.LiveWitness.Node;
import org.tracecert.certificates.live.Rule;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * What Automaton chooses in a move, besides the edge.
 *
 * @param to the objective's next states
 * @param keeps whether a lock is taken for ever
 * @param kept which of the locks that a spawn begins to share get kept
 * @param order for each slot, those that are kept earlier
 * @param handed the locks that a spawned process has to keep
 * @param kind the promise for a call, with {@code goal} and the promised state {@code exit}
 */
record MoveChoices(
    String ticks,
    List<String> to,
    String keeps,
    String kept,
    List<String> order,
    String handed,
    String kind,
    String goal,
    StateTerm exit) {

  static MoveChoices unknown(SlotVocabulary v) {
    return new MoveChoices(
        v.unknown("ticks", Script.BOOL),
        List.of(v.unknown("to", NUMBER), v.unknown("to", NUMBER)),
        v.unknown("keeps", Script.BOOL),
        v.unknown("kept", v.set),
        v.perSlot(slot -> v.unknown("order", v.set)),
        v.unknown("handed", v.set),
        v.unknown("kind", NUMBER),
        v.unknown("goal", NUMBER),
        StateTerm.unknown(v));
  }

  /** The choices that lead to these children, if any do. A wrong guess can only fail to confirm. */
  static MoveChoices leadingTo(
      SlotVocabulary v,
      String ticks,
      EdgeTable edge,
      PlaceTerm first,
      PlaceTerm second,
      StateTerm exit,
      List<String> order) {
    ColoursTerm locks = first.state().locks();
    return new MoveChoices(
        ticks,
        List.of(first.state().objective(), second.state().objective()),
        Terms.not(v.meets(locks.held(), edge.slots)),
        locks.pending(),
        order,
        Terms.apply("bvnot", locks.owed()),
        first.kind(),
        first.goal(),
        exit);
  }

  /** The order that a node's spawn has guessed, merged from the node's and its children's. */
  static List<Integer> order(LiveWitness.RunTree tree, Node node, RoutineGraph.Point point) {
    if (node.children().size() != 2 || point.edges.get(node.move()).event() != Rule.Event.SPAWN) {
      return List.of();
    }
    Function<Node, Colours> colours = it -> tree.states().get(it.position().state()).colours();
    List<Integer> old = colours.apply(node).pending();
    Colours parent = colours.apply(tree.nodes().get(node.children().get(0)));
    List<Integer> child =
        colours.apply(tree.nodes().get(node.children().get(1))).pending().stream()
            .map(point.edges.get(node.move()).sources()::get)
            .toList();
    // Where the order is open, a new lock that is due goes early, and one that is not goes late.
    Set<Integer> left = new LinkedHashSet<>(parent.pending().subList(0, parent.due()));
    old.forEach(left::remove);
    left.addAll(old);
    left.addAll(parent.pending());
    List<Integer> merged = new ArrayList<>();
    while (!left.isEmpty()) {
      Predicate<Integer> ready =
          slot ->
              Stream.of(old, parent.pending(), child)
                  .allMatch(
                      order ->
                          merged.containsAll(order.subList(0, Math.max(0, order.indexOf(slot)))));
      Integer next = left.stream().filter(ready).findFirst().orElse(left.iterator().next());
      left.remove(next);
      merged.add(next);
    }
    return merged;
  }
}
