package org.tracecert.certificates.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Collections;
import java.util.List;

/**
 * The shape of a proof about infinite paths: natural numbers that cannot fall for ever. Each step
 * has a priority, and each position has a rank for each bad priority. On a path whose steps all
 * {@linkplain #descends descend}, the greatest priority that recurs is not bad.
 *
 * @param leastBad the bad priorities are this one and every second after it
 * @param greatest no step has a greater priority
 */
public record RankingProof(int leastBad, int greatest) {
  /** A position has one natural number for each bad priority, the least first. */
  public void requireRanks(int position, List<Integer> ranks) {
    int needed = (greatest - leastBad) / 2 + 1;
    require(ranks.size() == needed, "ranks", "position %d needs %d ranks", position, needed);
    require(Collections.min(ranks) >= 0, "ranks", "position %d has a negative rank", position);
  }

  /** No rank for the step's priority or a greater one grows, and that for its own falls. */
  public boolean descends(List<Integer> before, int priority, List<Integer> after) {
    for (int i = 0; i < before.size(); i++) {
      int bad = leastBad + 2 * i;
      int change = after.get(i).compareTo(before.get(i));
      if (bad == priority ? change >= 0 : bad > priority && change > 0) {
        return false;
      }
    }
    return true;
  }
}
