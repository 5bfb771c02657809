package org.tracecert.certificates.relational.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.RelationTerm.Base;
import org.tracecert.certificates.relational.RelationTerm.Closure;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Domain;
import org.tracecert.certificates.relational.RelationTerm.Fixpoint;
import org.tracecert.certificates.relational.RelationTerm.Intersection;
import org.tracecert.certificates.relational.RelationTerm.Inverse;
import org.tracecert.certificates.relational.RelationTerm.Order;
import org.tracecert.certificates.relational.RelationTerm.Sequence;
import org.tracecert.certificates.relational.RelationTerm.Subset;
import org.tracecert.certificates.relational.RelationTerm.Union;
import org.tracecert.certificates.relational.RelationTerm.Unknown;

/** Which terms of a model depend on which. Making one checks that the terms are well formed. */
final class TermGraph {
  final RelationTerm[] terms;
  private final int[][] operands;
  private final int[][] dependants;
  private final boolean[] varying;
  private final List<Integer> inputs = new ArrayList<>();

  TermGraph(CatModel model) {
    this.terms = model.terms().toArray(new RelationTerm[0]);
    this.operands = new int[terms.length][];
    this.dependants = new int[terms.length][];
    this.varying = new boolean[terms.length];
    for (int index = 0; index < terms.length; index++) {
      operands[index] = operands(terms[index]);
      ProgramShape.requireBelow(index, operands[index]);
      if (terms[index] instanceof Fixpoint fixpoint) {
        int bodies = fixpoint.bodies().size();
        ProgramShape.requireBelow(bodies, fixpoint.result());
        require(
            fixpoint.unknowns().size() == bodies
                && fixpoint.unknowns().stream().filter(this::isUnknown).distinct().count()
                    == bodies,
            "fixpoint-shape",
            "a fixpoint needs distinct unknowns, and one for each body");
      }
    }
    for (int index = 0; index < terms.length; index++) {
      if (isChoice(index)
          || (terms[index] instanceof Base base && BaseRelations.VARYING.contains(base.name()))) {
        inputs.add(index);
        findDependants(index);
      } else if (isUnknown(index)) {
        findDependants(index);
      }
    }
  }

  /** A fixpoint does not depend on its own unknowns. */
  private void findDependants(int input) {
    boolean[] depends = new boolean[terms.length];
    int[] found = new int[terms.length];
    int count = 0;
    for (int index = input; index < terms.length; index++) {
      boolean uses = index == input;
      for (int operand : operands[index]) {
        uses |= depends[operand];
      }
      if (uses && !(terms[index] instanceof Fixpoint binder && binder.unknowns().contains(input))) {
        if (isChoice(index) && isUnknown(input)) {
          throw reject("closed-choice", "a choice depends on the unknown of a fixpoint");
        }
        depends[index] = true;
        varying[index] = true;
        found[count++] = index;
      }
    }
    dependants[input] = Arrays.copyOf(found, count);
  }

  private boolean isUnknown(int term) {
    return terms[term] instanceof Unknown;
  }

  private static int[] operands(RelationTerm term) {
    if (term instanceof Union union) {
      return new int[] {union.left(), union.right()};
    } else if (term instanceof Sequence sequence) {
      return new int[] {sequence.left(), sequence.right()};
    } else if (term instanceof Intersection both) {
      return new int[] {both.left(), both.right()};
    } else if (term instanceof Difference difference) {
      return new int[] {difference.left(), difference.right()};
    } else if (term instanceof Inverse inverse) {
      return new int[] {inverse.operand()};
    } else if (term instanceof Closure closure) {
      return new int[] {closure.operand()};
    } else if (term instanceof Domain domain) {
      return new int[] {domain.operand()};
    } else if (term instanceof Order order) {
      return new int[] {order.pairs(), order.base()};
    } else if (term instanceof Fixpoint fixpoint) {
      return fixpoint.bodies().stream().mapToInt(body -> body).toArray();
    }
    return term instanceof Subset subset ? new int[] {subset.pairs()} : new int[0];
  }

  /** The choices, and the base relations that differ between cases of one shape, ascending. */
  List<Integer> inputs() {
    return inputs;
  }

  /** An input or an unknown, and the terms that depend on it. */
  int[] dependants(int input) {
    return dependants[input];
  }

  boolean isChoice(int term) {
    return terms[term] instanceof Order || terms[term] instanceof Subset;
  }

  /** Whether the term depends on an input or an unknown. */
  boolean varies(int term) {
    return varying[term];
  }
}
