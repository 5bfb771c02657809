package org.tracecert.engines.races;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RaceAuditCertificate.Entry;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.certificates.races.RacesCertificate;
import org.tracecert.engines.Budget;

/** Answers the questions about races. */
public final class RaceEngine {
  private static final int NONE = IndexedLog.NONE;

  private final RaceOrder order;
  private final RaceDetector detector;
  private final IntArrayList events = new IntArrayList();
  private final IntArrayList partners = new IntArrayList();
  private final List<int[]> cuts = new ArrayList<>();

  private RaceEngine(RaceOrder order, Log log, Budget budget) {
    this.order = order;
    IndexedLog index = new IndexedLog(log);
    detector =
        order == RaceOrder.SYNCP
            ? new SyncPreservingDetector(index, budget)
            : new HappensBeforeDetector(index, order);
  }

  /** The racy events, each with one partner. */
  public static RacesCertificate races(RacesCertificate.Problem problem, Budget budget) {
    RaceList races = find(problem.order(), problem.log(), new HashMap<>(), new HashSet<>(), budget);
    RaceVerdict verdict = races.events().length == 0 ? RaceVerdict.RACE_FREE : RaceVerdict.RACY;
    return new RacesCertificate(problem, verdict, races);
  }

  /** What is wrong in a report whose events are in range, and whose pairs conflict. */
  public static RaceAuditCertificate audit(RaceAuditCertificate.Problem problem, Budget budget) {
    List<Entry> report = problem.report();
    Map<Integer, SortedSet<Integer>> pairs = new HashMap<>();
    for (Entry entry : report) {
      if (entry.partner() != null) {
        pairs.computeIfAbsent(entry.event(), unused -> new TreeSet<>()).add(entry.partner());
      }
    }
    Set<Entry> racingPairs = new HashSet<>();
    RaceList races = find(problem.order(), problem.log(), pairs, racingPairs, budget);
    IntArrayList spurious = new IntArrayList();
    BitSet reported = new BitSet();
    for (int position = 0; position < report.size(); position++) {
      Entry entry = report.get(position);
      if (entry.partner() == null
          ? Arrays.binarySearch(races.events(), entry.event()) >= 0
          : racingPairs.contains(entry)) {
        reported.set(entry.event());
      } else {
        spurious.add(position);
      }
    }
    int[] missed = Arrays.stream(races.events()).filter(event -> !reported.get(event)).toArray();
    return new RaceAuditCertificate(
        problem, new RaceAuditCertificate.Verdict(spurious.toIntArray(), missed), races);
  }

  /** Whether any correct reordering makes two conflicting accesses race. */
  public static RacePairCertificate pair(RacePairCertificate.Problem problem, Budget budget) {
    RacePairCertificate.Witness witness = new ReorderingSearch(problem, budget).run();
    boolean racy = witness instanceof RacePairCertificate.Turns;
    return new RacePairCertificate(
        problem, racy ? RaceVerdict.RACY : RaceVerdict.RACE_FREE, witness);
  }

  /** Lists each asked pair that races, and one race for every racy event that has none of these. */
  private static RaceList find(
      RaceOrder order,
      Log log,
      Map<Integer, SortedSet<Integer>> asked,
      Set<Entry> racingPairs,
      Budget budget) {
    RaceEngine engine = new RaceEngine(order, log, budget);
    for (int event = 0; event < log.size(); event++) {
      budget.tick();
      int partner = engine.detector.step(event);
      if (partner == NONE) {
        continue;
      }
      int listed = engine.events.size();
      for (int earlier : asked.getOrDefault(event, Collections.emptySortedSet())) {
        if (engine.detector.racesWith(earlier)) {
          racingPairs.add(new Entry(event, earlier));
          engine.list(event, earlier);
        }
      }
      if (engine.events.size() == listed) {
        engine.list(event, partner);
      }
    }
    return new RaceList(
        engine.events.toIntArray(),
        engine.partners.toIntArray(),
        engine.cuts.toArray(int[][]::new));
  }

  private void list(int event, int partner) {
    events.add(event);
    partners.add(partner);
    if (order != RaceOrder.HB) {
      cuts.add(detector.cut(partner));
    }
  }
}
