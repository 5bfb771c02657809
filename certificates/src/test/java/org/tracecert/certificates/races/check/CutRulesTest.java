package org.tracecert.certificates.races.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.races.BruteForceRaces;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RaceSamples;
import org.tracecert.certificates.races.RacesCertificate;

/** The two ways to check a cut agree. */
public class CutRulesTest {
  /** Checks a certificate as a large one is checked, without a replay. */
  public static void checkByPasts(RacesCertificate certificate) {
    RacesChecker.check(certificate, 0);
  }

  @Property(seed = "1", tries = 600)
  void thePastsAcceptJustTheCutsThatReplay(@ForAll long seed, @ForAll boolean wellFormed) {
    Random random = new Random(seed);
    Log log = RaceSamples.random(random, 12, wellFormed);
    RaceDefinition definition = new RaceDefinition(log);
    for (int[] pair : new BruteForceRaces(log).conflicts()) {
      Map<Integer, Integer> ends = new HashMap<>();
      for (int event = 0; event < log.size(); event++) {
        if (random.nextInt(3) == 0) {
          ends.put(log.thread(event), event);
        }
      }
      Arrays.stream(pair)
          .forEach(access -> ends.put(log.thread(access), definition.previous(access)));
      int[] cut =
          ends.values().stream().mapToInt(end -> end).filter(end -> end >= 0).sorted().toArray();
      RaceList race = new RaceList(new int[] {pair[1]}, new int[] {pair[0]}, new int[][] {cut});
      RaceClaim claim = RaceClaim.of(RaceOrder.SYNCP, log, race);
      assertThat(accepts(claim, definition, 0))
          .isEqualTo(accepts(claim, definition, Long.MAX_VALUE));
    }
  }

  private static boolean accepts(RaceClaim claim, RaceDefinition definition, long mostReplayed) {
    CutRules cuts = new CutRules(claim, definition, mostReplayed);
    SyncPreservingSets sets = new SyncPreservingSets(claim.log(), definition, claim.pasts());
    claim
        .pasts()
        .visitAll(
            RaceOrder.SYNCP,
            (event, before, after) -> {
              sets.record(event, before, after);
              cuts.record(event, after);
            });
    try {
      cuts.check(sets);
      return true;
    } catch (Rejection e) {
      return false;
    }
  }
}
