package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tracecert.certificates.check.CaseTreeProof;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.check.RunProof;
import org.tracecert.certificates.expressions.AutomatonCertificate.Disconnected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Split;
import org.tracecert.certificates.expressions.Node;

/** The rules by which an expression is star-connected (Definition 2.9), or is not. */
final class StarRules {
  /**
   * Whether some word is left; one with the first letter behind; with the first ahead; with both.
   */
  private record Words(boolean any, boolean behind, boolean ahead, boolean both) {}

  private final RegexLanguage language;
  private final RegexLanguage.Swaps swaps;

  /** The case at hand: a word has these letters in its two groups, and lacks the absent ones. */
  private final List<Integer> behind = new ArrayList<>();

  private final List<Integer> ahead = new ArrayList<>();
  private final List<Integer> absent = new ArrayList<>();

  StarRules(RegexLanguage language) {
    this.language = language;
    this.swaps = language.fixedSwaps();
  }

  void disconnected(Disconnected claim, RegexTerms terms) {
    require(
        RegexLanguage.below(new int[] {claim.star()}, language.expression.size())
            && language.expression.get(claim.star()).op() == Node.Operator.STAR,
        "star-entry",
        "entry %d of the expression is no star",
        claim.star());
    language.requireWord(claim.word());
    ReorderingDerivatives ordinary = new ReorderingDerivatives(terms, (a, b) -> false, false);
    Set<RegexTerm> rests =
        RunProof.replay(
            Set.of(terms.entry(language.expression.get(claim.star()).of()[0])),
            claim.word().length,
            (set, i) ->
                set.stream()
                    .flatMap(term -> ordinary.parts(term, claim.word()[i]).stream())
                    .collect(Collectors.toSet()));
    require(
        rests.stream().anyMatch(rest -> rest.nullable),
        "star-word",
        "the star's body does not have the word");
    Set<Integer> fast = Arrays.stream(claim.ahead()).boxed().collect(Collectors.toSet());
    Set<Integer> all = Arrays.stream(claim.word()).boxed().collect(Collectors.toSet());
    require(
        !fast.isEmpty() && all.containsAll(fast) && all.size() > fast.size(),
        "star-groups",
        "the letters ahead are not some of the word's, with some left over");
    require(
        all.stream()
            .allMatch(a -> fast.contains(a) || fast.stream().allMatch(b -> swaps.allow(a, b))),
        "star-swap",
        "a letter ahead may not overtake one behind");
  }

  /** A word that is not connected has a letter in each group, so each such pair is ruled out. */
  void connected(List<Split> splits) {
    Map<List<Integer>, int[]> trees = new HashMap<>();
    splits.forEach(s -> trees.put(List.of(s.star(), s.behind(), s.ahead()), s.cases()));
    for (int star = 0; star < language.expression.size(); star++) {
      BitSet letters = new BitSet();
      if (language.expression.get(star).op() == Node.Operator.STAR) {
        language.addLetters(star, letters);
      }
      int[] all = letters.stream().toArray();
      for (int slow : all) {
        for (int fast : all) {
          if (swaps.allow(slow, fast)) {
            ruleOut(
                star,
                slow,
                fast,
                trees.getOrDefault(List.of(star, slow, fast), new int[] {Split.LEAF}));
          }
        }
      }
    }
  }

  private void ruleOut(int star, int slow, int fast, int[] cases) {
    Runnable tree =
        () ->
            CaseTreeProof.check(
                Arrays.stream(cases).boxed().toList(),
                (letter, subtree) -> visit(star, letter, subtree));
    assuming(behind, slow, () -> assuming(ahead, fast, tree));
  }

  private void visit(int star, int letter, Runnable subtree) {
    Rules.stopIfInterrupted();
    if (letter == Split.LEAF) {
      require(
          !words(language.expression.get(star).of()[0]).both,
          "star-connected",
          "a word of the star at entry %d may have letter %d ahead of letter %d",
          star,
          ahead.get(0),
          behind.get(0));
      return;
    }
    require(
        RegexLanguage.below(new int[] {letter}, language.letters())
            && Stream.of(ahead, behind, absent).noneMatch(group -> group.contains(letter)),
        "star-case",
        "a case is about %d, which is no letter or is decided already",
        letter);
    if (fitsAhead(letter)) {
      assuming(ahead, letter, subtree);
    }
    if (fitsBehind(letter)) {
      assuming(behind, letter, subtree);
    }
    assuming(absent, letter, subtree);
  }

  private static void assuming(List<Integer> group, int letter, Runnable proof) {
    group.add(letter);
    proof.run();
    group.remove(group.size() - 1);
  }

  private boolean fitsAhead(int letter) {
    return behind.stream().allMatch(other -> swaps.allow(other, letter));
  }

  private boolean fitsBehind(int letter) {
    return ahead.stream().allMatch(other -> swaps.allow(letter, other));
  }

  /** The words of an entry in which each letter still fits a group. */
  private Words words(int entry) {
    int[] of = language.expression.get(entry).of();
    return switch (language.expression.get(entry).op()) {
      case ZERO -> new Words(false, false, false, false);
      case ONE -> new Words(true, false, false, false);
      case LETTER -> {
        boolean fits = !absent.contains(of[0]) && (fitsAhead(of[0]) || fitsBehind(of[0]));
        yield new Words(fits, fits && of[0] == behind.get(0), fits && of[0] == ahead.get(0), false);
      }
      case SUM -> either(words(of[0]), words(of[1]));
      case SEQUENCE, PARALLEL -> joined(words(of[0]), words(of[1]));
      case STAR -> {
        Words round = words(of[0]);
        yield new Words(true, round.behind, round.ahead, round.behind && round.ahead);
      }
    };
  }

  private static Words either(Words u, Words v) {
    return new Words(u.any || v.any, u.behind || v.behind, u.ahead || v.ahead, u.both || v.both);
  }

  private static Words joined(Words u, Words v) {
    if (!u.any || !v.any) {
      return new Words(false, false, false, false);
    }
    boolean apart = (u.behind && v.ahead) || (u.ahead && v.behind);
    return new Words(true, u.behind || v.behind, u.ahead || v.ahead, u.both || v.both || apart);
  }
}
