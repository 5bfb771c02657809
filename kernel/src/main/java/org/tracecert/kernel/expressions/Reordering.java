package org.tracecert.kernel.expressions;

import java.util.BitSet;

/** A semicommutation on the letters below some number, lifted to expressions. */
public final class Reordering {
  private final Expressions make;
  private final int size;
  private final Commutation relation;
  private final Memo<LetterSet> passable = new Memo<>();

  public Reordering(Expressions make, int size, Commutation relation) {
    this.make = make;
    this.size = size;
    this.relation = relation;
  }

  public Expressions expressions() {
    return make;
  }

  /** Definitions 3.21 and 5.13: letters that {@code a} cannot overtake become 0. */
  public Expr reorderablePart(Expr e, int a) {
    return reorderablePart(e, make.letter(a));
  }

  /** The part of {@code e} that every letter of {@code later} can overtake. */
  public Expr reorderablePart(Expr e, Expr later) {
    return make.restrict(e, passable(later.letters()));
  }

  /** Whether every letter of {@code later} can overtake every letter of {@code earlier}. */
  public boolean maySwap(Expr earlier, Expr later) {
    return earlier.letters().within(passable(later.letters()));
  }

  private LetterSet passable(LetterSet later) {
    LetterSet known = passable.get(later.id, 0);
    if (known == null) {
      BitSet earlier = new BitSet();
      earlier.set(0, size);
      for (int b : later.toArray()) {
        for (int a = earlier.nextSetBit(0); a >= 0; a = earlier.nextSetBit(a + 1)) {
          earlier.set(a, relation.maySwap(a, b));
        }
      }
      known = make.letters(earlier);
      passable.put(later.id, 0, known);
    }
    return known;
  }
}
