package org.tracecert.questions.expressions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.MembershipCertificate.SourcePrefixes;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/** Whether a word is in the language of an expression. */
public record MemberAnswer(@Override MembershipCertificate certificate) implements Answer {
  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict());
  }

  @Override
  public Status status() {
    return Status.successIf(certificate.verdict() == MembershipCertificate.Verdict.MEMBER);
  }

  /** A sentence that says why. */
  public String reason() {
    Alphabet alphabet = certificate.problem().alphabet();
    int[] word = certificate.problem().word();
    if (certificate.witness() instanceof Derivation derivation) {
      return word.length == 0
          ? "The expression has the empty word."
          : "The word is a reordering of the expression's word "
              + WordText.of(alphabet, derivation.source());
    }
    if (certificate.witness() instanceof SourcePrefixes prefixes) {
      return Printable.line(reason(alphabet, word, prefixes));
    }
    ClosedSets sets = (ClosedSets) certificate.witness();
    int[] path = path(sets, word);
    int length = path.length - 1;
    if (sets.sets()[path[length]].length > 0) {
      return "The expression does not let the word end here.";
    }
    return length == 0
        ? "The expression has no word."
        : Printable.line(
            "No word of the expression goes on with "
                + WordText.letter(alphabet, word[length - 1])
                + " at letter "
                + length
                + ".");
  }

  private static String reason(Alphabet alphabet, int[] word, SourcePrefixes prefixes) {
    IntSet kept = new IntOpenHashSet(prefixes.kept());
    IntSet placed = IntOpenHashSet.toSet(Arrays.stream(prefixes.steps()).mapToInt(step -> step[1]));
    String failure =
        IntStream.range(0, word.length)
            .filter(position -> kept.contains(word[position]) && !placed.contains(position))
            .mapToObj(
                position ->
                    WordText.letter(alphabet, word[position]) + " at letter " + (position + 1))
            .findFirst()
            .map(letter -> "No allowed reordering follows the expression as far as " + letter + ".")
            .orElse("No allowed reordering is a whole word of the expression.");
    return Arrays.stream(word).allMatch(kept::contains) || kept.isEmpty()
        ? failure
        : failure + " These letters alone show it: " + WordText.of(alphabet, prefixes.kept());
  }

  /** For a non-member, the set after each prefix of the word, up to the first empty one. */
  public static int[] path(ClosedSets sets, int[] word) {
    Long2IntMap steps = new Long2IntOpenHashMap();
    Arrays.stream(sets.steps()).forEach(step -> steps.put((long) step[0] << 32 | step[1], step[2]));
    IntList path = IntArrayList.of(0);
    for (int i = 0; i < word.length && sets.sets()[path.getInt(i)].length > 0; i++) {
      path.add(steps.get((long) path.getInt(i) << 32 | word[i]));
    }
    return path.toIntArray();
  }
}
