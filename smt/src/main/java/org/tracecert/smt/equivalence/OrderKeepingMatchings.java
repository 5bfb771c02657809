package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Asks for a matching of one word's events with equal letters of the other that keeps the order of
 * dependent events. A witness only picks the letters to ask about; asking less can only make a
 * matching easier to find.
 */
final class OrderKeepingMatchings {
  private static final int MOST_OCCURRENCES = 2_000;

  private final Script script;
  private final List<String> from;
  private final List<String> to;

  /** For each letter so far, and each of its occurrences: which one of the other word it gets. */
  private final Map<String, List<String>> partners = new HashMap<>();

  OrderKeepingMatchings(Script script, List<String> from, List<String> to) {
    this.script = script;
    this.from = from;
    this.to = to;
  }

  /** Requires the event's letter to be matched, and returns a term for the event's new position. */
  String match(int event) {
    Unstatable.unless(event >= 0 && event < from.size(), "there is no event " + event);
    String letter = from.get(event);
    int[] targets = IntStream.range(0, to.size()).filter(i -> to.get(i).equals(letter)).toArray();
    String partner =
        partners
            .computeIfAbsent(letter, unused -> matchAll(letter, targets.length))
            .get(Collections.frequency(from.subList(0, event), letter));
    String position = script.declare("position" + event, Script.INT);
    script.require(
        Terms.or(
            IntStream.range(0, targets.length)
                .mapToObj(k -> and(equal(partner, k), equal(position, targets[k])))
                .toList()));
    return position;
  }

  /** Equal letters never change order, so partners increase. */
  private List<String> matchAll(String letter, int available) {
    int occurrences = Collections.frequency(from, letter);
    NoOpinion.requireAtMost(
        Math.max(occurrences, available),
        MOST_OCCURRENCES,
        "Z3",
        "occurrences of a letter at fault");
    script.comment(
        "The partner of each occurrence of " + letter + ", among those of the other word.");
    List<String> chosen = new ArrayList<>();
    String previous = Terms.number(-1);
    for (int k = 0; k < occurrences; k++) {
      String partner = script.declare("letter" + partners.size() + "-partner" + k, Script.INT);
      script.require(Terms.less(previous, partner));
      chosen.add(partner);
      previous = partner;
    }
    script.require(Terms.less(previous, Terms.number(available)));
    return chosen;
  }
}
