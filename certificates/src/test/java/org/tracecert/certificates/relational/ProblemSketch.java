package org.tracecert.certificates.relational;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Edge;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.RelationTerm.Base;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Inverse;
import org.tracecert.certificates.relational.RelationTerm.Order;
import org.tracecert.certificates.relational.RelationTerm.Sequence;
import org.tracecert.certificates.relational.RelationTerm.Union;
import org.tracecert.certificates.relational.RelationalProblem.Observed;

/** Builds a small problem term by term, without a reader. Each method gives an index. */
public final class ProblemSketch {
  public final List<ValueTerm> values = new ArrayList<>();
  public final List<Event> events = new ArrayList<>();
  public final List<Edge> edges = new ArrayList<>();
  public final List<Exclusion> exclusions = new ArrayList<>();
  public final List<RelationTerm> terms = new ArrayList<>();
  public final List<Axiom> axioms = new ArrayList<>();
  public final List<CatModel.Name> names = new ArrayList<>();
  private final List<Observed> observed = new ArrayList<>();

  public int value(ValueTerm term) {
    values.add(term);
    return values.size() - 1;
  }

  public int constant(long number) {
    int index = values.indexOf(new ValueTerm.Constant(number));
    return index >= 0 ? index : value(new ValueTerm.Constant(number));
  }

  public int event(
      int thread, int guard, @Nullable Integer address, boolean reads, @Nullable Integer stored) {
    List<String> tags = new ArrayList<>();
    tags.addAll(reads ? List.of("R") : List.of());
    tags.addAll(stored != null ? List.of("W") : address == null ? List.of("F") : List.of());
    tags.addAll(thread == EventProgram.INITIAL ? List.of("IW") : List.of());
    Integer loaded = reads ? value(new ValueTerm.Loaded(events.size())) : null;
    events.add(new Event(thread, events.size(), guard, tags, address, loaded, stored));
    return events.size() - 1;
  }

  /** A write that always happens. */
  public int write(int thread, long address, int stored) {
    return event(thread, constant(1), constant(address), false, stored);
  }

  /** A read that always happens. */
  public int read(int thread, long address) {
    return event(thread, constant(1), constant(address), true, null);
  }

  public int loaded(int read) {
    return Objects.requireNonNull(events.get(read).loaded());
  }

  public void observe(int value) {
    observed.add(new Observed(new Place(0, "r" + observed.size(), Place.Type.INT64), value));
  }

  public void exclude(Cause cause, int condition) {
    exclusions.add(new Exclusion(cause, condition, "a thread gives up"));
  }

  public int term(RelationTerm term) {
    terms.add(term);
    return terms.size() - 1;
  }

  public int base(String name) {
    int index = terms.indexOf(new Base(name));
    return index >= 0 ? index : term(new Base(name));
  }

  public int union(int first, int... others) {
    int union = first;
    for (int other : others) {
      union = term(new Union(union, other));
    }
    return union;
  }

  public int sequence(int first, int... others) {
    int sequence = first;
    for (int other : others) {
      sequence = term(new Sequence(sequence, other));
    }
    return sequence;
  }

  /** An order of the writes to each location, with the initial one first and the final one last. */
  public int coherence() {
    int pairs = term(new Difference(sequence(base("W"), base("loc"), base("W")), base("id")));
    int notLast = term(new Difference(base("W"), base("FW")));
    int first = sequence(base("IW"), pairs);
    return term(new Order(pairs, union(first, sequence(notLast, pairs, base("FW")))));
  }

  public int fromReads(int coherence) {
    return sequence(term(new Inverse(base("rf"))), coherence);
  }

  public void require(Axiom.Demand demand, int term) {
    axioms.add(new Axiom("axiom" + axioms.size(), Axiom.Role.REQUIRED, false, demand, term));
  }

  /** It asks whether the first observed value can be 1. */
  public RelationalProblem problem() {
    List<Source> files = List.of(new Source("sketch.cat", "0123"));
    return new RelationalProblem(
        "sketch",
        "none",
        List.of("nothing else runs"),
        new CatModel(
            "sketch",
            files,
            List.of(),
            List.copyOf(terms),
            List.copyOf(names),
            List.copyOf(axioms)),
        new EventProgram(
            List.copyOf(values), List.copyOf(events), List.copyOf(edges), List.copyOf(exclusions)),
        List.of(),
        List.copyOf(observed),
        Quantifier.EXISTS,
        new Proposition.Is(0, 1));
  }
}
