package org.tracecert.certificates.relational.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.BitSet;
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
  private final int[] inputs;
  private final int[][] dependants;
  private final BitSet choices = new BitSet();
  private final BitSet varying = new BitSet();

  TermGraph(CatModel model) {
    List<RelationTerm> terms = model.terms();
    int[][] operands = new int[terms.size()][];
    BitSet unknowns = new BitSet();
    BitSet changing = new BitSet();
    for (int index = 0; index < terms.size(); index++) {
      RelationTerm term = terms.get(index);
      operands[index] = operands(term);
      ProgramShape.requireBelow(index, operands[index]);
      choices.set(index, term instanceof Order || term instanceof Subset);
      unknowns.set(index, term instanceof Unknown);
      changing.set(index, term instanceof Base base && BaseRelations.VARYING.contains(base.name()));
      if (term instanceof Fixpoint fixpoint) {
        int bodies = fixpoint.bodies().size();
        ProgramShape.requireBelow(bodies, fixpoint.result());
        require(
            fixpoint.unknowns().size() == bodies
                && fixpoint.unknowns().stream().filter(unknowns::get).distinct().count() == bodies,
            "fixpoint-shape",
            "a fixpoint needs distinct unknowns, and one for each body");
      }
    }
    changing.or(choices);
    this.inputs = changing.stream().toArray();
    this.dependants = new int[terms.size()][];
    changing.or(unknowns);
    for (int input : changing.stream().toArray()) {
      BitSet users = users(input, terms, operands);
      require(
          !unknowns.get(input) || !users.intersects(choices),
          "closed-choice",
          "a choice depends on the unknown of a fixpoint");
      dependants[input] = users.stream().toArray();
      varying.or(users);
    }
  }

  /** A fixpoint does not depend on its own unknowns. */
  private static BitSet users(int input, List<RelationTerm> terms, int[][] operands) {
    BitSet users = new BitSet();
    users.set(input);
    for (int index = input + 1; index < terms.size(); index++) {
      if (!(terms.get(index) instanceof Fixpoint binder && binder.unknowns().contains(input))) {
        for (int operand : operands[index]) {
          users.set(users.get(operand) ? index : input);
        }
      }
    }
    return users;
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
  int[] inputs() {
    return inputs;
  }

  /** An input or an unknown, and the terms that depend on it. */
  int[] dependants(int input) {
    return dependants[input];
  }

  boolean isChoice(int term) {
    return choices.get(term);
  }

  /** Whether the term depends on an input or an unknown. */
  boolean varies(int term) {
    return varying.get(term);
  }
}
