package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** When a word is not a normal form (Definitions 4.5 to 4.7, 4.25 and 4.26 of Maarand's thesis). */
final class NormalFormFaults {
  private static final long MOST_PAIRS = 200_000;

  /** A longer term gets a name, since solvers read deep nesting badly. */
  private static final int LONGEST_TERM = 2_000;

  private NormalFormFaults() {}

  /** Some event could slide left past a greater one. */
  static String notLex(ScriptAlphabet alphabet, String name, List<List<String>> word) {
    Map<List<String>, Integer> lastOfLane = new HashMap<>();
    List<String> contexts = new ArrayList<>(List.of(alphabet.start()));
    Set<String> failures = new LinkedHashSet<>();
    for (int j = 0; j < word.size(); j++) {
      List<String> event = word.get(j);
      Integer blocker = lastOfLane.put(alphabet.lane(event), j);
      // What lies before the blocker is left out by assuming the worst of it.
      String unsupported = Terms.bool(blocker != null);
      for (int i = blocker == null ? 0 : blocker; i < j; i++) {
        String passes = alphabet.independent(contexts.get(i), word.get(i), event);
        unsupported = and(passes, or(alphabet.less(event, word.get(i)), unsupported));
        if (unsupported.length() > LONGEST_TERM) {
          unsupported =
              alphabet.script().define(name + "-" + j + "-at-" + i, Script.BOOL, unsupported);
        }
      }
      failures.add(unsupported);
      contexts.add(alphabet.next(contexts.get(j), event));
    }
    return or(failures);
  }

  /** A step is empty, unsorted or has a dependent pair, or a letter fits in the step before. */
  static String notFoata(ScriptAlphabet alphabet, List<List<String>> word, int[] sizes) {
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
      ScriptAlphabet alphabet, String context, List<List<String>> step, List<String> event) {
    return and(step.stream().map(member -> alphabet.independent(context, member, event)).toList());
  }
}
