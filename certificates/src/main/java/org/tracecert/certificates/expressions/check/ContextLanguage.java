package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.Node;

/**
 * The language of an expression under a relation that depends on a context (Definitions 5.44 to
 * 5.50). The expression is a parallel composition of <i>threads</i>, which have no further one. A
 * word is in the language if its positions can be shared out among the threads, and each thread's
 * put into an order, its <i>source</i>, so that:
 *
 * <ul>
 *   <li>the source spells an ordinary word of the thread, and
 *   <li>each letter may overtake those that are earlier in its source and later in the word. It
 *       meets them in the source's order, each in the context that the word before the letter and
 *       then the ones already met lead to.
 * </ul>
 *
 * <p>For a fixed relation this is the language of Definition 5.5 (Proposition 5.47).
 */
final class ContextLanguage {
  /** In place of a context: the letter may not overtake one of those that it has met. */
  static final int BLOCKED = -1;

  final RegexLanguage language;
  final int[] word;
  final ContextSwaps swaps;

  /** The threads from left to right, as entries of the expression. */
  final List<Integer> threads = new ArrayList<>();

  ContextLanguage(RegexLanguage language, int[] word) {
    this.language = language;
    this.word = word;
    this.swaps = ContextSwaps.of(language, word);
    collectThreads(language.expression.size() - 1);
    require(
        language.expression.stream().filter(node -> node.op() == Node.Operator.PARALLEL).count()
            == threads.size() - 1,
        "threads",
        "a parallel composition stands inside a thread");
  }

  private void collectThreads(int entry) {
    Node node = language.expression.get(entry);
    if (node.op() == Node.Operator.PARALLEL) {
      Arrays.stream(node.of()).forEach(this::collectThreads);
    } else {
      threads.add(entry);
    }
  }

  /** The context in which the letter at a position meets its next one, after meeting this one. */
  int overtake(int position, int context, int letter) {
    return context != BLOCKED && swaps.allow(context, letter, word[position])
        ? swaps.after(context, letter)
        : BLOCKED;
  }

  /** The derivation gives each thread a source that meets the definition. */
  void requireMember(Derivation derivation) {
    int start = 0;
    for (int end : DerivationTree.ofThreads(language, word, derivation, threads)) {
      requireOvertaking(Arrays.copyOfRange(derivation.positions(), start, end));
      start = end;
    }
  }

  private void requireOvertaking(int[] source) {
    TreeSet<Integer> waiting = new TreeSet<>();
    IntStream.range(0, source.length).forEach(waiting::add);
    for (int mover : waiting.stream().sorted(Comparator.comparingInt(i -> source[i])).toList()) {
      Rules.stopIfInterrupted();
      int context = swaps.at(source[mover]);
      for (int passed : waiting.headSet(mover)) {
        context = overtake(source[mover], context, word[source[passed]]);
        if (context == BLOCKED) {
          throw reject(
              "context-swap",
              "%s at position %d may not overtake %s at position %d in its context",
              language.alphabet.name(word[source[mover]]),
              source[mover],
              language.alphabet.name(word[source[passed]]),
              source[passed]);
        }
      }
      waiting.remove(mover);
    }
  }
}
