package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.tracecert.kernel.expressions.Commutation;
import org.tracecert.kernel.expressions.Expr;

/**
 * Rules out derivatives by the rest of the word. Where k threads each owe a letter and these
 * letters do not commute, there is a derivative for each of the k! orders, and the word tells which
 * is right.
 */
final class Lookahead {
  private static final int NEVER = Integer.MAX_VALUE;

  private final Commutation relation;
  private final int[] letters;

  /** For each letter of the expression, its positions in the word and then {@link #NEVER}. */
  private final IntList[] occurrences;

  private final Expr[] factors = new Expr[PrunedDerivatives.LONGEST_TIDIED];
  private final int[] cursors;
  private final int[][] heldBack;

  Lookahead(RegexWorkspace workspace, int[] word) {
    relation = workspace.relation;
    letters = workspace.expression().letters().toArray();
    int size = letters.length == 0 ? 0 : letters[letters.length - 1] + 1;
    occurrences = new IntList[size];
    cursors = new int[size];
    heldBack = new int[size][];
    Arrays.setAll(occurrences, a -> new IntArrayList());
    for (int position = 0; position < word.length; position++) {
      if (word[position] < size) {
        occurrences[word[position]].add(position);
      }
    }
    Arrays.stream(occurrences).forEach(positions -> positions.add(NEVER));
  }

  /**
   * False only if the sequence lacks the word from this position on: it owes a letter that does not
   * come, or that comes after one which can neither overtake it nor stand before it.
   */
  boolean allows(List<Expr> sequence, int position) {
    int count = 0;
    for (Expr e : sequence) {
      Expr rest = e;
      for (int i = 0; i < e.length() && count < factors.length; i++, rest = rest.right()) {
        factors[count] = rest.first();
        if (rest.first().op() == Expr.Op.LETTER && !canBePaid(count, position)) {
          return false;
        }
        count++;
      }
    }
    return true;
  }

  private boolean canBePaid(int factor, int position) {
    int owed = factors[factor].letter();
    int due = next(owed, position);
    for (int other : heldBack(owed)) {
      if (next(other, position) < due && !amongFirst(factor, other)) {
        return false;
      }
    }
    return due != NEVER;
  }

  private boolean amongFirst(int count, int letter) {
    for (int i = 0; i < count; i++) {
      if (factors[i].letters().contains(letter)) {
        return true;
      }
    }
    return false;
  }

  private int[] heldBack(int a) {
    if (heldBack[a] == null) {
      heldBack[a] = Arrays.stream(letters).filter(b -> !relation.maySwap(a, b)).toArray();
    }
    return heldBack[a];
  }

  /** A search moves by small steps, so a cursor finds the next occurrence at once. */
  private int next(int a, int position) {
    IntList positions = occurrences[a];
    while (cursors[a] > 0 && positions.getInt(cursors[a] - 1) >= position) {
      cursors[a]--;
    }
    while (positions.getInt(cursors[a]) < position) {
      cursors[a]++;
    }
    return positions.getInt(cursors[a]);
  }
}
