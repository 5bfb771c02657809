package org.tracecert.formats.cat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.Axiom.Demand;
import org.tracecert.certificates.relational.Axiom.Role;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.formats.cat.CatTerm.Form;

/** Lists the terms that a model's tests need, in the form that a certificate has. */
final class CatExport {
  private static final int LONGEST_CHAIN = 64;

  private record Definition(String name, CatTerm term) {}

  final List<RelationTerm> listed = new ArrayList<>();
  final List<Axiom> axioms = new ArrayList<>();

  private final CatAlgebra terms;
  private final Set<Definition> definitions = new LinkedHashSet<>();
  private final Map<CatTerm, String> firstNames = new HashMap<>();
  private final Map<CatTerm, CatTerm> opened = new HashMap<>();
  private final Map<CatTerm, Integer> indexes = new HashMap<>();
  private final Map<RelationTerm, Integer> shared = new HashMap<>();

  CatExport(CatAlgebra terms) {
    this.terms = terms;
  }

  void name(String name, CatTerm term) {
    if (!name.equals(term.label) && !term.isEmpty()) {
      definitions.add(new Definition(name, term));
      firstNames.putIfAbsent(term, name);
    }
  }

  /** Adds a test, unless it plainly never matters. */
  void test(String name, Role role, boolean negated, Demand demand, CatTerm term) {
    if (term.isEmpty() && negated == (role == Role.FLAG)) {
      return;
    }
    boolean onCycles =
        demand == Demand.ACYCLIC || (demand == Demand.IRREFLEXIVE && term.form == Form.CLOSURE);
    int index = index(onCycles ? withoutClosures(term) : term);
    axioms.add(new Axiom(name, role, negated, onCycles ? Demand.ACYCLIC : demand, index));
  }

  /** A relation with the same transitive closure. It keeps the name, for explanations. */
  private CatTerm withoutClosures(CatTerm term) {
    CatTerm open = opened.get(term);
    if (open == null) {
      List<CatTerm> parts = term.operands;
      open =
          switch (term.form) {
            case CLOSURE -> withoutClosures(parts.get(0));
            case UNION -> terms.union(withoutClosures(parts.get(0)), withoutClosures(parts.get(1)));
            default -> term;
          };
      opened.put(term, open);
      String name = firstNames.get(term);
      if (name != null) {
        name(name, open);
      }
    }
    return open;
  }

  List<CatModel.Name> names() {
    List<CatModel.Name> names = new ArrayList<>();
    for (Definition definition : definitions) {
      Integer index = indexes.get(definition.term());
      if (index != null) {
        names.add(new CatModel.Name(definition.name(), index));
      }
    }
    return names;
  }

  int index(CatTerm term) {
    Integer index = indexes.get(term);
    if (index == null) {
      index = translate(term);
      indexes.put(term, index);
    }
    return index;
  }

  /** A certificate has relations only: a set is the identity on it. */
  private int translate(CatTerm term) {
    if (term.form == Form.UNION || term.form == Form.INTERSECTION || term.form == Form.SEQUENCE) {
      return chain(term);
    } else if (term == terms.allPairs) {
      return share(new RelationTerm.Base("all"));
    }
    List<Integer> parts = new ArrayList<>();
    for (CatTerm operand : term.operands) {
      parts.add(index(operand));
    }
    int half = parts.size() / 2;
    return switch (term.form) {
      case BASE -> share(new RelationTerm.Base(term.label));
      case EMPTY -> share(new RelationTerm.Empty());
      case ALL_EVENTS -> share(new RelationTerm.Base("id"));
      case IDENTITY -> parts.get(0);
      case DIFFERENCE -> share(new RelationTerm.Difference(parts.get(0), parts.get(1)));
      case PRODUCT ->
          join(
              Form.SEQUENCE,
              join(Form.SEQUENCE, parts.get(0), index(terms.allPairs)),
              parts.get(1));
      case INVERSE -> share(new RelationTerm.Inverse(parts.get(0)));
      case CLOSURE -> share(new RelationTerm.Closure(parts.get(0)));
      case DOMAIN -> share(new RelationTerm.Domain(parts.get(0)));
      case ORDER -> add(new RelationTerm.Order(parts.get(0), parts.get(1)));
      case SUBSET -> add(new RelationTerm.Subset(parts.get(0)));
      case UNKNOWN -> add(new RelationTerm.Unknown("x" + listed.size()));
      default ->
          share(
              new RelationTerm.Fixpoint(
                  List.copyOf(parts.subList(0, half)),
                  List.copyOf(parts.subList(half, 2 * half)),
                  parts.indexOf(parts.get(2 * half))));
    };
  }

  /** Within one definition, operands that never vary are joined first: that is done only once. */
  private int chain(CatTerm term) {
    List<CatTerm> operands = new ArrayList<>(term.operands);
    for (int i = 0; i < operands.size() && operands.size() < LONGEST_CHAIN; ) {
      CatTerm operand = operands.get(i);
      if (operand.form == term.form && operand.varies && !firstNames.containsKey(operand)) {
        operands.remove(i);
        operands.addAll(i, operand.operands);
      } else {
        i++;
      }
    }
    if (term.form != Form.SEQUENCE) {
      operands.sort(Comparator.comparing(operand -> operand.varies));
    }
    int joined = -1;
    for (int i = 0; i < operands.size(); i++) {
      int run = index(operands.get(i));
      while (i + 1 < operands.size() && !operands.get(i).varies && !operands.get(i + 1).varies) {
        run = join(term.form, run, index(operands.get(++i)));
      }
      joined = joined < 0 ? run : join(term.form, joined, run);
    }
    return joined;
  }

  private int join(Form form, int left, int right) {
    return share(
        switch (form) {
          case UNION -> new RelationTerm.Union(left, right);
          case INTERSECTION -> new RelationTerm.Intersection(left, right);
          default -> new RelationTerm.Sequence(left, right);
        });
  }

  private int share(RelationTerm term) {
    return shared.computeIfAbsent(term, this::add);
  }

  private int add(RelationTerm term) {
    listed.add(term);
    return listed.size() - 1;
  }
}
