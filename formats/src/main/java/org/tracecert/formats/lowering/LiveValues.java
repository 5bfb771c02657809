package org.tracecert.formats.lowering;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Edge;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.certificates.relational.ValueTerm.Apply;
import org.tracecert.certificates.relational.ValueTerm.Choice;
import org.tracecert.certificates.relational.ValueTerm.Select;

/** Copies the value terms that a program uses, and so drops such as flags that nothing reads. */
final class LiveValues {
  private final List<ValueTerm> live = new ArrayList<>();
  private final int[] renumbered;
  private final EventProgram program;

  /** The extra terms are kept too, and so is every choice, since each counts executions. */
  LiveValues(EventProgram program, IntList extra) {
    this.program = program;
    List<ValueTerm> terms = program.values();
    BitSet used = new BitSet();
    IntUnaryOperator mark =
        term -> {
          used.set(term);
          return term;
        };
    extra.forEach((int term) -> used.set(term));
    mapped(mark);
    for (int term = terms.size() - 1; term >= 0; term--) {
      if (used.get(term) || terms.get(term) instanceof Choice) {
        used.set(term);
        mapped(terms.get(term), mark);
      }
    }
    this.renumbered = new int[terms.size()];
    for (int term = used.nextSetBit(0); term >= 0; term = used.nextSetBit(term + 1)) {
      renumbered[term] = live.size();
      live.add(mapped(terms.get(term), this::renumbered));
    }
  }

  int renumbered(int term) {
    return renumbered[term];
  }

  EventProgram program() {
    return mapped(this::renumbered);
  }

  private static ValueTerm mapped(ValueTerm term, IntUnaryOperator map) {
    if (term instanceof Apply apply) {
      return new Apply(
          apply.operator(), map.applyAsInt(apply.left()), map.applyAsInt(apply.right()));
    } else if (term instanceof Select select) {
      return new Select(
          map.applyAsInt(select.condition()),
          map.applyAsInt(select.ifTrue()),
          map.applyAsInt(select.ifFalse()));
    }
    return term instanceof Choice choice ? new Choice(map.applyAsInt(choice.reached())) : term;
  }

  private EventProgram mapped(IntUnaryOperator map) {
    List<Event> events = new ArrayList<>();
    for (Event event : program.events()) {
      events.add(
          new Event(
              event.thread(),
              event.instance(),
              map.applyAsInt(event.guard()),
              event.tags(),
              mapped(event.address(), map),
              mapped(event.loaded(), map),
              mapped(event.stored(), map)));
    }
    List<Edge> edges = new ArrayList<>();
    for (Edge edge : program.edges()) {
      edges.add(
          new Edge(edge.relation(), edge.from(), edge.to(), map.applyAsInt(edge.condition())));
    }
    List<Exclusion> exclusions = new ArrayList<>();
    for (Exclusion exclusion : program.exclusions()) {
      int condition = map.applyAsInt(exclusion.condition());
      exclusions.add(new Exclusion(exclusion.cause(), condition, exclusion.reason()));
    }
    return new EventProgram(live, events, edges, exclusions);
  }

  private static @Nullable Integer mapped(@Nullable Integer term, IntUnaryOperator map) {
    return term == null ? null : map.applyAsInt(term);
  }
}
