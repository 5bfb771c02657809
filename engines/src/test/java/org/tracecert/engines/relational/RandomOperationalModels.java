package org.tracecert.engines.relational;

import java.util.List;
import java.util.Random;
import org.tracecert.certificates.relational.Axiom.Demand;
import org.tracecert.certificates.relational.ProblemSketch;
import org.tracecert.certificates.relational.RandomRelationalProblems;
import org.tracecert.certificates.relational.RelationTerm.Closure;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Intersection;
import org.tracecert.certificates.relational.RelationTerm.Inverse;
import org.tracecert.certificates.relational.RelationTerm.Order;
import org.tracecert.certificates.relational.RelationalProblem;

/** Random programs under models that have the shape which runs can vouch for, or just miss it. */
final class RandomOperationalModels {
  private final Random random;
  private final ProblemSketch sketch = new ProblemSketch();
  private final int coherence = sketch.coherence();
  private final int fromRead = without(sketch.fromReads(coherence), sketch.base("id"));

  private RandomOperationalModels(long seed) {
    this.random = new Random(seed);
  }

  static RelationalProblem of(long seed) {
    RandomOperationalModels maker = new RandomOperationalModels(seed);
    for (int axioms = 1 + maker.random.nextInt(3); axioms > 0; axioms--) {
      maker.addAxiom();
    }
    RelationalProblem test = RandomRelationalProblems.of(seed);
    return new RelationalProblem(
        test.name(),
        test.architecture(),
        test.conditions(),
        maker.sketch.problem().model(),
        test.program(),
        test.locations(),
        test.observed(),
        test.quantifier(),
        test.proposition());
  }

  private void addAxiom() {
    switch (random.nextInt(5)) {
      case 0 -> {
        int first = random.nextInt(4) == 0 ? step() : filtered(fromRead);
        int second = random.nextInt(4) == 0 ? step() : filtered(coherence);
        int pairs = sketch.base(random.nextBoolean() ? "po" : "all");
        sketch.require(
            Demand.EMPTY, sketch.term(new Intersection(pairs, sketch.sequence(first, second))));
      }
      case 1 -> sketch.require(Demand.IRREFLEXIVE, sketch.term(new Closure(relation(3))));
      default -> sketch.require(Demand.ACYCLIC, sketch.union(relation(2), step(), step(), step()));
    }
  }

  private int relation(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(7)) {
      case 0 -> step();
      case 1 -> sketch.sequence(relation(depth - 1), relation(depth - 1));
      case 2 -> sketch.sequence(sketch.union(sketch.base("id"), step()), relation(depth - 1));
      case 3 -> without(relation(depth - 1), step());
      default -> sketch.union(relation(depth - 1), relation(depth - 1));
    };
  }

  private int step() {
    if (random.nextInt(12) == 0) {
      return misfit();
    }
    List<Integer> steps = List.of(sketch.base("po"), sketch.base("rf"), coherence, fromRead);
    return filtered(steps.get(random.nextInt(steps.size())));
  }

  /** A relation that need not lead forwards in a run. */
  private int misfit() {
    int writes = sketch.sequence(sketch.base("W"), sketch.base("ext"), sketch.base("W"));
    return switch (random.nextInt(7)) {
      case 0 -> sketch.fromReads(coherence);
      case 1 -> sketch.term(new Inverse(step()));
      case 2 -> sketch.coherence();
      case 3 -> sketch.term(new Order(without(writes, sketch.base("loc")), sketch.base("po")));
      case 4 -> sketch.base("dep");
      case 5 -> sketch.base("F");
      default -> without(sketch.base("po"), sketch.base("same-value"));
    };
  }

  private int filtered(int term) {
    return switch (random.nextInt(8)) {
      case 0 -> sketch.term(new Intersection(term, sketch.base("ext")));
      case 1 -> sketch.term(new Intersection(sketch.base("loc"), term));
      case 2 -> without(term, sketch.sequence(sketch.base("W"), sketch.base("po")));
      default -> term;
    };
  }

  private int without(int term, int other) {
    return sketch.term(new Difference(term, other));
  }
}
