package org.tracecert.kernel.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A scattering (Definition 3.1): the letters of a word that a prefix takes, up to reordering.
 *
 * @param marked for each letter of the word, whether the prefix takes it
 */
public record Scattering(List<Integer> word, List<Boolean> marked) {

  /**
   * The scattering in {@code word} of {@code prefix} or a reordering of it (Definition 3.3). There
   * is at most one (Lemma 3.4): each letter takes its first free occurrence, and has to overtake
   * the free letters before that.
   */
  public static Optional<Scattering> of(
      List<Integer> prefix, List<Integer> word, Commutation relation) {
    List<Boolean> marked = new ArrayList<>(Collections.nCopies(word.size(), false));
    for (int a : prefix) {
      int at = 0;
      while (at < word.size() && (marked.get(at) || relation.maySwap(word.get(at), a))) {
        at++;
      }
      if (at == word.size() || word.get(at) != a) {
        return Optional.empty();
      }
      marked.set(at, true);
    }
    return Optional.of(new Scattering(word, List.copyOf(marked)));
  }

  /**
   * The highest degree of any prefix, where letter {@code i} of the word is taken at time {@code
   * times[i]}. This is the rank that the reordering needs (Definition 3.46).
   */
  public static int highestDegree(int[] times) {
    int[] change = new int[times.length];
    for (int i = 0; i < times.length; i++) {
      boolean joinsLeft = i > 0 && times[i - 1] < times[i];
      boolean joinsRight = i + 1 < times.length && times[i + 1] < times[i];
      change[times[i]] = 1 - (joinsLeft ? 1 : 0) - (joinsRight ? 1 : 0);
    }
    Arrays.parallelPrefix(change, Integer::sum);
    return Arrays.stream(change).max().orElse(0);
  }

  /** Whether a block of marked letters starts here. */
  public boolean startsBlock(int at) {
    return marked.get(at) && (at == 0 || !marked.get(at - 1));
  }

  /** The number of blocks. */
  public int degree() {
    return (int) IntStream.range(0, word.size()).filter(this::startsBlock).count();
  }

  /** The marked letters, in the word's order. */
  public List<Integer> prefix() {
    return letters(true);
  }

  /** The other letters. */
  public List<Integer> residual() {
    return letters(false);
  }

  private List<Integer> letters(boolean mark) {
    return IntStream.range(0, word.size())
        .filter(at -> marked.get(at) == mark)
        .mapToObj(word::get)
        .toList();
  }
}
