package org.tracecert.kernel.expressions;

import java.util.BitSet;

/** A set of letters. Within one {@link Expressions}, equal sets are one object. */
public final class LetterSet {
  final int id;
  private final long[] words;

  LetterSet(int id, BitSet letters) {
    this.id = id;
    this.words = letters.toLongArray();
  }

  public boolean contains(int letter) {
    return letter >> 6 < words.length && (words[letter >> 6] >> letter & 1) != 0;
  }

  public boolean within(LetterSet other) {
    if (words.length > other.words.length) {
      return false;
    }
    for (int i = 0; i < words.length; i++) {
      if ((words[i] & ~other.words[i]) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The letters in increasing order. */
  public int[] toArray() {
    return toBitSet().stream().toArray();
  }

  BitSet toBitSet() {
    return BitSet.valueOf(words);
  }
}
