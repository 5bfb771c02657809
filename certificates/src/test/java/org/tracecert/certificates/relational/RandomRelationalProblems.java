package org.tracecert.certificates.relational;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.tracecert.certificates.relational.Axiom.Demand;
import org.tracecert.certificates.relational.Axiom.Role;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Edge;
import org.tracecert.certificates.relational.RelationTerm.Closure;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Domain;
import org.tracecert.certificates.relational.RelationTerm.Fixpoint;
import org.tracecert.certificates.relational.RelationTerm.Intersection;
import org.tracecert.certificates.relational.RelationTerm.Inverse;
import org.tracecert.certificates.relational.RelationTerm.Subset;
import org.tracecert.certificates.relational.RelationTerm.Unknown;
import org.tracecert.certificates.relational.ValueTerm.Operator;

/**
 * Small random problems. Programs have branches, free choices, computed addresses and values that
 * can go round in a circle. Models have differences and complements of relations that depend on
 * sources and orders, choices, and fixpoints that need not be monotone.
 */
public final class RandomRelationalProblems {
  private static final List<String> BASES =
      List.of("po", "po", "rf", "rf", "loc", "int", "ext", "dep", "same-value", "same-instance");
  private static final List<String> SETS = List.of("R", "W", "F", "FW", "IW", "id");

  private final Random random;
  private final ProblemSketch sketch = new ProblemSketch();
  private final List<Integer> relations = new ArrayList<>();
  private final List<Integer> conditions = new ArrayList<>();
  private int reads;
  private int writes;

  private RandomRelationalProblems(long seed) {
    this.random = new Random(seed);
  }

  public static RelationalProblem of(long seed) {
    RandomRelationalProblems maker = new RandomRelationalProblems(seed);
    maker.program();
    maker.model();
    return maker.sketch.problem();
  }

  private <T> T oneOf(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private void program() {
    sketch.write(EventProgram.INITIAL, 10, sketch.constant(0));
    sketch.write(EventProgram.INITIAL, 11, sketch.constant(0));
    for (int thread = 0; thread < 2 + random.nextInt(2); thread++) {
      thread(thread);
    }
    if (random.nextInt(3) == 0) {
      sketch.observe(sketch.loaded(sketch.read(EventProgram.FINAL, 10)));
    }
    conditions.add(sketch.constant(1));
    for (int edges = random.nextInt(4); edges > 0; edges--) {
      int size = sketch.events.size();
      sketch.edges.add(
          new Edge("dep", random.nextInt(size), random.nextInt(size), oneOf(conditions)));
    }
    if (conditions.size() > 1 && random.nextInt(3) == 0) {
      sketch.exclude(oneOf(List.of(Cause.REJECTED, Cause.LOOP, Cause.OPEN)), conditions.get(0));
    }
  }

  private void thread(int thread) {
    int guard = sketch.constant(1);
    int register = sketch.constant(1 + thread % 2);
    for (int steps = 2 + random.nextInt(2); steps > 0; steps--) {
      int address = sketch.constant(10 + random.nextInt(2));
      if (random.nextInt(6) == 0) {
        address = apply(Operator.ADD, apply(Operator.AND, register, 1), 10);
      }
      if (conditions.size() < 2 && random.nextInt(4) == 0) {
        guard = narrowed(guard, register);
      } else if (random.nextInt(3) == 0) {
        guard = sketch.constant(1);
      }
      int kind = random.nextInt(9);
      if (kind < 4 && reads++ < 3) {
        Integer stored = kind == 0 && writes++ < 3 ? sketch.constant(2) : null;
        int loaded = sketch.loaded(sketch.event(thread, guard, address, true, stored));
        boolean always = guard == sketch.constant(1);
        register = always ? loaded : sketch.value(new ValueTerm.Select(guard, loaded, register));
      } else if (kind < 8 && writes++ < 3) {
        int stored = oneOf(List.of(register, sketch.constant(1), apply(Operator.ADD, register, 1)));
        sketch.event(thread, guard, address, false, stored);
      } else {
        sketch.event(thread, guard, null, false, null);
      }
    }
    sketch.observe(register);
  }

  private int narrowed(int guard, int register) {
    int narrower =
        random.nextInt(3) == 0
            ? sketch.value(new ValueTerm.Choice(guard))
            : sketch.value(
                new ValueTerm.Select(
                    guard, apply(Operator.EQUAL, register, random.nextInt(2)), sketch.constant(0)));
    conditions.add(narrower);
    return narrower;
  }

  private int apply(Operator operator, int left, long right) {
    return sketch.value(new ValueTerm.Apply(operator, left, sketch.constant(right)));
  }

  private void model() {
    int communication = sketch.base("rf");
    if (random.nextInt(6) > 0) {
      int coherence = sketch.coherence();
      relations.addAll(List.of(coherence, sketch.fromReads(coherence)));
      communication = sketch.union(communication, coherence, relations.get(1));
    }
    relations.add(communication);
    if (random.nextInt(5) == 0) {
      int pairs =
          sketch.union(sketch.base("dep"), sketch.sequence(sketch.base("IW"), sketch.base("rf")));
      relations.add(
          sketch.term(new Subset(sketch.term(new Difference(pairs, sketch.base("int"))))));
    }
    for (int axioms = 1 + random.nextInt(3); axioms > 0; axioms--) {
      Demand demand = oneOf(List.of(Demand.values()));
      int term = relation(3);
      if (random.nextBoolean()) {
        demand = Demand.ACYCLIC;
        int kept = sketch.term(new Difference(sketch.base("po"), relation(2)));
        term = sketch.union(kept, sketch.term(new Difference(communication, relation(1))));
      } else if (demand == Demand.EMPTY) {
        term = sketch.term(new Intersection(term, oneOf(relations)));
      }
      Role role = random.nextInt(4) > 0 ? Role.REQUIRED : oneOf(List.of(Role.values()));
      sketch.axioms.add(new Axiom("a" + axioms, role, random.nextInt(8) == 0, demand, term));
    }
  }

  private int relation(int depth) {
    if (depth == 0) {
      return random.nextBoolean() ? oneOf(relations) : sketch.base(oneOf(BASES));
    }
    int inner = relation(random.nextInt(depth));
    return switch (random.nextInt(11)) {
      case 0 -> sketch.union(inner, relation(depth - 1));
      case 1 -> sketch.term(new Intersection(inner, relation(depth - 1)));
      case 2, 3 -> sketch.term(new Difference(inner, relation(depth - 1)));
      case 4 -> sketch.sequence(inner, relation(depth - 1));
      case 5 -> sketch.sequence(sketch.base(oneOf(SETS)), inner);
      case 6 -> sketch.term(new Inverse(inner));
      case 7 -> sketch.term(new Closure(inner));
      case 8 -> sketch.sequence(sketch.term(new Domain(inner)), relation(depth - 1));
      case 9 -> sketch.term(new Difference(sketch.base("all"), inner));
      default -> fixpoint(depth);
    };
  }

  /** Each unknown keeps its pairs, so there is a limit whatever else its body does. */
  private int fixpoint(int depth) {
    List<Integer> unknowns = new ArrayList<>();
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      unknowns.add(sketch.term(new Unknown("x" + count)));
    }
    List<Integer> outer = List.copyOf(relations);
    relations.addAll(unknowns);
    relations.addAll(unknowns);
    List<Integer> bodies = new ArrayList<>();
    for (int unknown : unknowns) {
      bodies.add(sketch.union(unknown, relation(0), relation(depth - 1)));
    }
    relations.retainAll(outer);
    return sketch.term(new Fixpoint(unknowns, bodies, random.nextInt(unknowns.size())));
  }
}
