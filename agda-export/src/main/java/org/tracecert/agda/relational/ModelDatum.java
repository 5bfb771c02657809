package org.tracecert.agda.relational;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.tracecert.agda.Datum;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.RelationTerm.Base;
import org.tracecert.certificates.relational.RelationTerm.Closure;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Domain;
import org.tracecert.certificates.relational.RelationTerm.Empty;
import org.tracecert.certificates.relational.RelationTerm.Fixpoint;
import org.tracecert.certificates.relational.RelationTerm.Intersection;
import org.tracecert.certificates.relational.RelationTerm.Inverse;
import org.tracecert.certificates.relational.RelationTerm.Order;
import org.tracecert.certificates.relational.RelationTerm.Sequence;
import org.tracecert.certificates.relational.RelationTerm.Subset;
import org.tracecert.certificates.relational.RelationTerm.Union;
import org.tracecert.certificates.relational.RelationTerm.Unknown;

/**
 * Writes a model's terms as the definitions of a cat file. A term is defined once if the model
 * names it or several terms use it. One that mentions an unknown stays inside its fixpoint.
 */
final class ModelDatum {
  private static final int MOST_OPERATORS = 200_000;

  private final CatModel model;
  private final List<RelationTerm> terms;
  private final List<Integer> choices = new ArrayList<>();
  private final SortedSet<String> baseNames = new TreeSet<>(Set.of("all"));

  /** For each term, the unknowns that it mentions outside their fixpoints. */
  private final List<BitSet> free = new ArrayList<>();

  private final int[] uses;
  private final Map<Integer, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private int operators;

  ModelDatum(CatModel model) {
    this.model = model;
    this.terms = model.terms();
    this.uses = new int[terms.size()];
    for (int term = 0; term < terms.size(); term++) {
      survey(term);
    }
    model.axioms().forEach(axiom -> uses[axiom.term()]++);
    for (int term = terms.size() - 1; term >= 0; term--) {
      if (uses[term] > 0 || choices.contains(term)) {
        // What a round of a fixpoint does not change is worked out once, before it.
        int weight = free.get(term).isEmpty() ? 1 : 2;
        operands(terms.get(term)).forEach(operand -> uses[operand] += weight);
      }
    }
    name();
  }

  private void survey(int index) {
    RelationTerm term = terms.get(index);
    BitSet mentioned = new BitSet();
    mentioned.set(index, term instanceof Unknown);
    for (int operand : operands(term)) {
      Unstatable.unless(0 <= operand && operand < index, "a term refers to no earlier one");
      mentioned.or(free.get(operand));
    }
    if (term instanceof Fixpoint fixpoint) {
      long distinct =
          fixpoint.unknowns().stream()
              .filter(unknown -> terms.get(unknown) instanceof Unknown)
              .distinct()
              .count();
      Unstatable.unless(
          distinct == fixpoint.unknowns().size() && distinct == fixpoint.bodies().size(),
          "a fixpoint needs distinct unknowns, and one for each body");
      fixpoint.unknowns().forEach(mentioned::clear);
    } else if (term instanceof Order || term instanceof Subset) {
      Unstatable.unless(mentioned.isEmpty(), "a choice depends on the unknown of a fixpoint");
      choices.add(index);
    } else if (term instanceof Base base) {
      baseNames.add(base.name());
    }
    free.add(mentioned);
  }

  private void name() {
    Map<Integer, String> given = new HashMap<>();
    model.names().forEach(name -> given.putIfAbsent(name.term(), name.name()));
    for (int index = 0; index < terms.size(); index++) {
      RelationTerm term = terms.get(index);
      boolean wanted = given.containsKey(index) ? uses[index] > 0 : uses[index] > 1;
      if (term instanceof Unknown unknown) {
        names.put(index, fresh(unknown.name(), index));
      } else if (wanted
          && free.get(index).isEmpty()
          && !(term instanceof Base || term instanceof Empty)) {
        names.put(index, fresh(given.getOrDefault(index, "#" + index), index));
      }
    }
  }

  /** A cat file may bind one name many times, so a later one also shows its position. */
  private String fresh(String wish, int index) {
    String name = wish;
    while (!taken.add(name)) {
      name += "#" + index;
    }
    return name;
  }

  Datum model() {
    List<Datum> definitions = new ArrayList<>();
    for (int term = 0; term < terms.size(); term++) {
      if (names.containsKey(term) && !(terms.get(term) instanceof Unknown)) {
        definitions.add(definition(term, spelled(term)));
      }
    }
    return Datum.of(
        "model",
        new Datum.Items(definitions).named("definitions", "Definition"),
        Datum.list(choices, this::choice).named("choices", "Choice"),
        Datum.list(model.axioms(), this::axiom).named("axioms", "Axiom"));
  }

  List<String> baseNames() {
    return List.copyOf(baseNames);
  }

  /** The position of a choice among the choices, given its position among the terms. */
  Datum choiceAt(int term) {
    Unstatable.unless(choices.contains(term), "a term is used as a choice, and is none");
    return Datum.nat(choices.indexOf(term));
  }

  /** How many operators {@link #model} has written. */
  int operators() {
    return operators;
  }

  /** No fixpoint that only grows needs more rounds on so many events. */
  long rounds(int events) {
    return 2L * events * events * terms.stream().filter(Unknown.class::isInstance).count() + 2;
  }

  private Datum choice(int term) {
    return new Datum.Applied(
        terms.get(term) instanceof Order ? "order" : "subset",
        operands(terms.get(term)).stream().map(this::use).toList());
  }

  private Datum axiom(Axiom axiom) {
    return Datum.of(
        "axiom",
        Datum.text(axiom.name()),
        Datum.of(axiom.role()),
        Datum.bool(axiom.negated()),
        Datum.of(axiom.demand()),
        use(axiom.term()));
  }

  private Datum definition(int named, Datum body) {
    return new Datum.Infix(nameOf(named), "≔", 1, body);
  }

  private Datum nameOf(int term) {
    return Datum.text(Objects.requireNonNull(names.get(term)));
  }

  private Datum use(int term) {
    return names.containsKey(term) ? Datum.of("the", nameOf(term)) : spelled(term);
  }

  /** The precedences are those of {@code Relational.Model}, which are those of cat. */
  private Datum spelled(int index) {
    NoOpinion.requireAtMost(++operators, MOST_OPERATORS, "Agda", "operators in a model");
    RelationTerm term = terms.get(index);
    if (term instanceof Union union) {
      return new Datum.Infix(use(union.left()), "∪", 2, use(union.right()));
    } else if (term instanceof Sequence sequence) {
      return new Datum.Infix(use(sequence.left()), "⨾", 3, use(sequence.right()));
    } else if (term instanceof Difference difference) {
      return new Datum.Infix(use(difference.left()), "∖", 4, use(difference.right()));
    } else if (term instanceof Intersection both) {
      return new Datum.Infix(use(both.left()), "∩", 5, use(both.right()));
    } else if (term instanceof Inverse inverse) {
      return new Datum.Infix(use(inverse.operand()), "⁻¹", 6, null);
    } else if (term instanceof Closure closure) {
      return new Datum.Infix(use(closure.operand()), "⁺", 6, null);
    } else if (term instanceof Domain domain) {
      return Datum.of("domain", use(domain.operand()));
    } else if (term instanceof Base base) {
      return Datum.of("base", Datum.text(base.name()));
    } else if (term instanceof Fixpoint fixpoint) {
      List<Datum> round = new ArrayList<>();
      for (int i = 0; i < fixpoint.unknowns().size(); i++) {
        round.add(definition(fixpoint.unknowns().get(i), use(fixpoint.bodies().get(i))));
      }
      return Datum.of(
          "limit", new Datum.Items(round), nameOf(fixpoint.unknowns().get(fixpoint.result())));
    }
    return term instanceof Empty ? Datum.of("∅") : Datum.of("chosen", choiceAt(index));
  }

  private static List<Integer> operands(RelationTerm term) {
    if (term instanceof Union union) {
      return List.of(union.left(), union.right());
    } else if (term instanceof Sequence sequence) {
      return List.of(sequence.left(), sequence.right());
    } else if (term instanceof Difference difference) {
      return List.of(difference.left(), difference.right());
    } else if (term instanceof Intersection both) {
      return List.of(both.left(), both.right());
    } else if (term instanceof Inverse inverse) {
      return List.of(inverse.operand());
    } else if (term instanceof Closure closure) {
      return List.of(closure.operand());
    } else if (term instanceof Domain domain) {
      return List.of(domain.operand());
    } else if (term instanceof Order order) {
      return List.of(order.pairs(), order.base());
    } else if (term instanceof Subset subset) {
      return List.of(subset.pairs());
    }
    return term instanceof Fixpoint fixpoint ? fixpoint.bodies() : List.of();
  }
}
