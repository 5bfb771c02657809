package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.tracecert.kernel.expressions.Commutation;

/** A word from which letters are taken out of order. Equal letters go from left to right. */
final class RemainingWord {
  /** No position. */
  static final int NONE = -1;

  private final int[] word;

  /** For each position, the next one with the same letter. */
  private final int[] following;

  /** The first position that is left of each letter. */
  private final IntSortedSet heads = new IntRBTreeSet();

  private final BitSet lettersLeft = new BitSet();
  private final Commutation relation;
  private final BitSet[] neverSourcedBefore;
  private final BitSet[] neverMovedBefore;
  private long fingerprint;

  RemainingWord(int[] word, Commutation relation) {
    this.word = word;
    this.relation = relation;
    int letters = 1 + Arrays.stream(word).max().orElse(0);
    neverSourcedBefore = new BitSet[letters];
    neverMovedBefore = new BitSet[letters];
    following = new int[word.length];
    int[] first = new int[letters];
    Arrays.fill(first, NONE);
    for (int position = word.length - 1; position >= 0; position--) {
      following[position] = first[word[position]];
      first[word[position]] = position;
      lettersLeft.set(word[position]);
    }
    lettersLeft.stream().forEach(letter -> heads.add(first[letter]));
  }

  /** The first position that fits, with a wanted letter which all before it may have overtaken. */
  int firstSource(BitSet wanted, IntPredicate fits) {
    BitSet open = (BitSet) wanted.clone();
    open.and(lettersLeft);
    return first(
        open, neverSourcedBefore, (before, letter) -> relation.maySwap(letter, before), fits);
  }

  /** Whether some position fits whose letter may overtake all those before it. */
  boolean anyMovableToFront(IntPredicate fits) {
    return first((BitSet) lettersLeft.clone(), neverMovedBefore, relation, fits) != NONE;
  }

  /** Takes out the first occurrence that is left of a letter. */
  void take(int position) {
    heads.remove(position);
    if (following[position] == NONE) {
      lettersLeft.clear(word[position]);
    } else {
      heads.add(following[position]);
    }
    fingerprint ^= HashCommon.murmurHash3(position + 1L);
  }

  /** Undoes the latest {@link #take}. */
  void putBack(int position) {
    heads.remove(following[position]);
    heads.add(position);
    lettersLeft.set(word[position]);
    fingerprint ^= HashCommon.murmurHash3(position + 1L);
  }

  /** Whether no position before this one is left. */
  boolean startsAt(int position) {
    return heads.firstInt() == position;
  }

  /** A hash of the set of positions that are left. */
  long fingerprint() {
    return fingerprint;
  }

  /** {@code stopped} remembers, for each letter, the later ones that do not pass it. */
  private int first(BitSet open, BitSet[] stopped, Commutation passes, IntPredicate fits) {
    for (IntIterator positions = heads.iterator(); !open.isEmpty(); ) {
      int position = positions.nextInt();
      int letter = word[position];
      if (open.get(letter) && fits.test(position)) {
        return position;
      }
      if (stopped[letter] == null) {
        stopped[letter] = new BitSet();
        for (int later = 0; later < stopped.length; later++) {
          stopped[letter].set(later, later == letter || !passes.maySwap(letter, later));
        }
      }
      open.andNot(stopped[letter]);
    }
    return NONE;
  }
}
