package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** When a word is not a normal form (Definitions 4.5 to 4.7, 4.25 and 4.26 of Maarand's thesis). */
final class Forms {
  private static final long MOST_PAIRS = 200_000;

  private Forms() {}

  /** The solver chooses an event that could slide left past a greater one. */
  static String notLex(Alphabet alphabet, String name, List<List<String>> word) {
    if (word.isEmpty()) {
      return Terms.FALSE;
    }
    Script script = alphabet.script();
    List<String> chosen =
        IntStream.range(0, word.get(0).size())
            .mapToObj(f -> script.declare(name + "-chosen" + f, alphabet.numbers().sort()))
            .toList();
    List<String> failures = new ArrayList<>();
    String context = alphabet.start();
    String unsupported = Terms.FALSE;
    for (List<String> event : word) {
      Stream<String> isChosen =
          IntStream.range(0, event.size()).mapToObj(f -> Terms.equal(chosen.get(f), event.get(f)));
      failures.add(and(unsupported, and(isChosen.toList())));
      String passes = alphabet.independent(context, event, chosen);
      String after = script.declare(name + "-unsupported" + failures.size(), Script.BOOL);
      script.require(
          Terms.equal(after, and(passes, or(alphabet.less(chosen, event), unsupported))));
      unsupported = after;
      context = alphabet.next(context, event);
    }
    return or(failures);
  }

  /** A step is empty, unsorted or has a dependent pair, or a letter fits in the step before. */
  static String notFoata(Alphabet alphabet, List<List<String>> word, int[] sizes) {
    long pairs = Arrays.stream(sizes).mapToLong(size -> (long) size * size).sum();
    NoOpinion.requireAtMost(pairs, MOST_PAIRS, "Z3", "pairs of letters within steps");
    Set<String> failures = new LinkedHashSet<>();
    String context = alphabet.start();
    int from = 0;
    for (int s = 0; s < sizes.length; s++) {
      List<List<String>> step = word.subList(from, from + sizes[s]);
      from += sizes[s];
      failures.add(Terms.bool(step.isEmpty()));
      for (int i = 1; i < step.size(); i++) {
        failures.add(not(alphabet.less(step.get(i - 1), step.get(i))));
        failures.add(not(fits(alphabet, context, step.subList(0, i), step.get(i))));
      }
      for (List<String> later :
          word.subList(from, s + 1 < sizes.length ? from + sizes[s + 1] : from)) {
        failures.add(fits(alphabet, context, step, later));
      }
      for (List<String> event : step) {
        context = alphabet.next(context, event);
      }
    }
    return or(failures);
  }

  private static String fits(
      Alphabet alphabet, String context, List<List<String>> step, List<String> event) {
    return and(step.stream().map(member -> alphabet.independent(context, member, event)).toList());
  }
}
