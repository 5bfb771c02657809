package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Colours;
import org.tracecert.certificates.live.check.ControlGraph.Edge;

/** How a spawn divides the colours between the parent and the new process. */
final class SpawnColouring {
  private final BitSet parentLive;
  private final BitSet keepable;
  private final BiConsumer<Colours, Colours> out;

  /** The child's slot for each lock of the parent that the child can use. */
  private final Map<Integer, Integer> names = new TreeMap<>();

  /** The parent's colours after the spawn, where a run tree states them. */
  private final @Nullable Colours stated;

  private final List<Integer> passed;

  /**
   * Prepares to give {@code out} each possible pair of the parent's and the child's colours.
   * Guesses that contradict {@code stated} may be left out.
   */
  SpawnColouring(
      ControlGraph graph, Edge spawn, @Nullable Colours stated, BiConsumer<Colours, Colours> out) {
    this.stated = stated;
    this.parentLive = graph.points().get(spawn.target()).live();
    this.keepable = graph.points().get(spawn.target()).keepable();
    this.out = out;
    graph.points().get(spawn.entry()).live().stream()
        .forEach(slot -> names.put(spawn.sources().get(slot), slot));
    names.remove(ControlGraph.NONE);
    this.passed = List.copyOf(names.keySet());
  }

  /** No guess helps if the parent cannot release a held lock, or neither can keep an owed one. */
  void guess(Colours colours) {
    if (colours.held().stream().allMatch(parentLive::get)
        && colours.owed().stream().allMatch(s -> parentLive.get(s) || names.containsKey(s))) {
      colour(colours, 0);
    }
  }

  /** A private lock gets a colour once both can use it. */
  private void colour(Colours colours, int index) {
    if (index == passed.size()) {
      divide(colours, 0, List.of(), List.of());
      return;
    }
    int slot = passed.get(index);
    if (!parentLive.get(slot) || !ColourRules.isPrivate(colours, slot)) {
      colour(colours, index + 1);
      return;
    }
    boolean scheduled = false;
    for (int place = 0; keepable.get(slot) && place <= colours.pending().size(); place++) {
      stopIfInterrupted();
      Colours option = ColourRules.schedule(colours, slot, place);
      if (stated == null || agree(option, stated)) {
        scheduled = true;
        colour(option, index + 1);
      }
    }
    if (stated == null || !scheduled) {
      colour(ColourRules.free(colours, slot), index + 1);
    }
  }

  /** Whether the parent's pending locks so far are among the stated ones, and in their order. */
  private boolean agree(Colours colours, Colours parent) {
    List<Integer> order = colours.pending().stream().filter(parentLive::get).toList();
    return order.equals(parent.pending().stream().filter(new HashSet<>(order)::contains).toList());
  }

  /** The duty to keep a lock goes to just one of the two, which must be able to use the lock. */
  private void divide(Colours colours, int index, List<Integer> parents, List<Integer> childs) {
    if (index < colours.owed().size()) {
      int slot = colours.owed().get(index);
      boolean toChild =
          names.containsKey(slot) && (stated == null || !stated.owed().contains(slot));
      if (toChild) {
        divide(colours, index + 1, parents, ColourRules.plus(childs, slot));
      }
      if (!toChild || (stated == null && parentLive.get(slot))) {
        divide(colours, index + 1, ColourRules.plus(parents, slot), childs);
      }
      return;
    }
    stopIfInterrupted();
    Colours child =
        ColourRules.rename(
            ColourRules.withDuties(colours, childs, List.of()),
            slot -> names.getOrDefault(slot, ControlGraph.NONE));
    ColourRules.restrict(ColourRules.withDuties(colours, parents, colours.held()), parentLive)
        .ifPresent(parent -> out.accept(parent, child));
  }
}
