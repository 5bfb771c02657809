package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.tracecert.certificates.live.Colours;
import org.tracecert.certificates.live.ControlGraph;
import org.tracecert.certificates.live.ControlGraph.Edge;
import org.tracecert.certificates.live.LiveProblem;

/** How a spawn divides the colours between the parent and the new process. */
final class Spawning {
  private final BitSet parentLive;
  private final BitSet keepable;
  private final BiConsumer<Colours, Colours> out;

  /** The child's slot for each lock of the parent that the child can use. */
  private final Map<Integer, Integer> names = new TreeMap<>();

  private final List<Integer> passed;
  private int guesses;

  private Spawning(ControlGraph graph, Edge spawn, BiConsumer<Colours, Colours> out) {
    this.parentLive = graph.points().get(spawn.target()).live();
    this.keepable = graph.points().get(spawn.target()).keepable();
    this.out = out;
    graph.points().get(spawn.entry()).live().stream()
        .forEach(slot -> names.put(spawn.sources().get(slot), slot));
    names.remove(ControlGraph.NONE);
    this.passed = List.copyOf(names.keySet());
  }

  /**
   * Gives {@code out} each possible pair of the parent's and the child's colours, in which at most
   * {@code most} locks become pending.
   */
  static void forEach(
      ControlGraph graph, Edge spawn, Colours colours, int most, BiConsumer<Colours, Colours> out) {
    new Spawning(graph, spawn, out).colour(colours, 0, most);
  }

  /** A private lock gets a colour once both can use it. */
  private void colour(Colours colours, int index, int most) {
    if (index == passed.size()) {
      divide(colours, 0, List.of(), List.of());
      return;
    }
    int slot = passed.get(index);
    if (!parentLive.get(slot) || !ColourRules.isPrivate(colours, slot)) {
      colour(colours, index + 1, most);
      return;
    }
    colour(ColourRules.free(colours, slot), index + 1, most);
    if (keepable.get(slot) && most > 0) {
      for (int place = 0; place <= colours.pending().size(); place++) {
        colour(ColourRules.schedule(colours, slot, place), index + 1, most - 1);
      }
    }
  }

  /** The duty to keep a lock goes to just one of the two, which must be able to use the lock. */
  private void divide(Colours colours, int index, List<Integer> parents, List<Integer> childs) {
    if (index < colours.owed().size()) {
      int slot = colours.owed().get(index);
      if (names.containsKey(slot)) {
        divide(colours, index + 1, parents, ColourRules.plus(childs, slot));
      }
      if (parentLive.get(slot)) {
        divide(colours, index + 1, ColourRules.plus(parents, slot), childs);
      }
      return;
    }
    require(++guesses <= LiveProblem.MAX_SIZE, "size", "a spawn has too many colourings");
    Colours child =
        ColourRules.rename(
            ColourRules.withDuties(colours, childs, List.of()),
            slot -> names.getOrDefault(slot, ControlGraph.NONE));
    ColourRules.restrict(ColourRules.withDuties(colours, parents, colours.held()), parentLive)
        .ifPresent(parent -> out.accept(parent, child));
  }
}
