package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.Node;

/**
 * Walks a derivation tree. By Definitions 5.1 and 5.5, the word is in the language if it places the
 * tree's letters so that each gets ahead of an earlier one in sequence only by a permitted swap.
 */
final class DerivationTree {
  private final RegexLanguage language;
  private final RegexLanguage.Swaps swaps;
  private final int[] word;
  private final Derivation derivation;
  private final BitSet filled = new BitSet();

  /** For each entry, one with the same derivations that is no product with 1. */
  private final int[] shortcuts;

  private int choices;
  private int leaves;

  private DerivationTree(
      RegexLanguage language, RegexLanguage.Swaps swaps, int[] word, Derivation derivation) {
    this.swaps = swaps;
    this.language = language;
    this.word = word;
    this.derivation = derivation;
    this.shortcuts = new int[language.expression.size()];
    Arrays.setAll(shortcuts, this::shortcut);
  }

  static void check(RegexLanguage language, int[] word, Derivation derivation) {
    new DerivationTree(language, language.fixedSwaps(), word, derivation)
        .walkAll(List.of(language.expression.size() - 1));
  }

  /** Checks all but the swaps, and gives the place in the source at which each thread ends. */
  static int[] ofThreads(
      RegexLanguage language, int[] word, Derivation derivation, List<Integer> threads) {
    return new DerivationTree(language, (a, b) -> true, word, derivation).walkAll(threads);
  }

  private int[] walkAll(List<Integer> threads) {
    require(
        derivation.source().length == word.length
            && derivation.positions().length == word.length
            && RegexLanguage.below(derivation.positions(), word.length),
        "scattering-range",
        "the scattering needs one position in the word for each of its letters");
    int[] ends = new int[threads.size()];
    for (int i = 0; i < ends.length; i++) {
      walk(threads.get(i), new int[language.letters()]);
      ends[i] = leaves;
    }
    require(
        leaves == word.length && choices == derivation.choices().length,
        "derivation-end",
        "the derivation ends before the word or the choices do");
    return ends;
  }

  /** With these, the walk visits only a few entries for each choice or letter that it reads. */
  private int shortcut(int entry) {
    Node node = language.expression.get(entry);
    if (node.op() == Node.Operator.SEQUENCE || node.op() == Node.Operator.PARALLEL) {
      for (int side = 0; side < 2; side++) {
        if (language.expression.get(shortcuts[node.of()[side]]).op() == Node.Operator.ONE) {
          return shortcuts[node.of()[1 - side]];
        }
      }
    }
    return entry;
  }

  /** {@code latest[a]} is the last position of an {@code a} that is earlier in sequence, or 0. */
  private void walk(int entry, int[] latest) {
    Rules.stopIfInterrupted();
    Node node = language.expression.get(shortcuts[entry]);
    int[] of = node.of();
    switch (node.op()) {
      case ZERO -> throw reject("derivation-zero", "the derivation passes through 0");
      case ONE -> {}
      case LETTER -> leaf(of[0], latest);
      case SUM -> walk(of[choice(1)], latest);
      case SEQUENCE -> {
        walk(of[0], latest);
        walk(of[1], latest);
      }
      case PARALLEL -> {
        int[] beside = latest.clone();
        walk(of[0], latest);
        walk(of[1], beside);
        Arrays.setAll(latest, a -> Math.max(latest[a], beside[a]));
      }
      case STAR -> {
        for (int rounds = choice(word.length); rounds > 0; rounds--) {
          int before = leaves;
          walk(of[0], latest);
          require(leaves > before, "derivation-round", "a round of a star takes no letter");
        }
      }
    }
  }

  private int choice(int most) {
    int[] all = derivation.choices();
    if (choices == all.length || all[choices] < 0 || all[choices] > most) {
      throw reject("derivation-choice", "choice %d is missing or out of range", choices);
    }
    return all[choices++];
  }

  private void leaf(int letter, int[] latest) {
    if (leaves == word.length || derivation.source()[leaves] != letter) {
      throw reject("derivation-source", "letter %d of the source is not the tree's", leaves);
    }
    int position = derivation.positions()[leaves++];
    if (word[position] != letter || filled.get(position)) {
      throw reject("scattering-letter", "position %d has another letter, or is taken", position);
    }
    filled.set(position);
    for (int earlier = 0; earlier < latest.length; earlier++) {
      if (latest[earlier] > position && !swaps.allow(earlier, letter)) {
        throw reject(
            "scattering-swap",
            "%s at position %d may not overtake %s at position %d",
            language.alphabet.name(letter),
            position,
            language.alphabet.name(earlier),
            latest[earlier]);
      }
    }
    latest[letter] = Math.max(latest[letter], position);
  }
}
