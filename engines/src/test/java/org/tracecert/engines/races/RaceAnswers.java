package org.tracecert.engines.races;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.tracecert.certificates.atomicity.AtomicityCertificate;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.races.BruteForceRaces;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RaceAuditCertificate.Entry;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RacesCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.engines.atomicity.AtomicityEngine;
import org.tracecert.engines.atomicity.LogBlocks;

/** The engines' unchecked certificates about races and atomicity. */
public final class RaceAnswers {
  private RaceAnswers() {}

  public static RacesCertificate races(RaceOrder order, Log log) {
    return RaceEngine.races(new RacesCertificate.Problem(order, log), Budget.unlimited());
  }

  public static RacePairCertificate pair(Log log, int first, int second) {
    return RaceEngine.pair(new RacePairCertificate.Problem(log, first, second), Budget.unlimited());
  }

  public static RaceAuditCertificate audit(RaceOrder order, Log log, List<Entry> report) {
    return RaceEngine.audit(
        new RaceAuditCertificate.Problem(order, log, report), Budget.unlimited());
  }

  public static AtomicityCertificate atomicity(Log log) {
    return AtomicityEngine.decide(
        new AtomicityCertificate.Problem(log), new LogBlocks(log), Budget.unlimited());
  }

  /** Some of the log's events, and some of its conflicting pairs. */
  public static List<Entry> randomReport(Random random, Log log) {
    List<Entry> report = new ArrayList<>();
    for (int[] pair : new BruteForceRaces(log).conflicts()) {
      if (random.nextBoolean()) {
        report.add(
            random.nextBoolean()
                ? new Entry(pair[1], pair[0])
                : new Entry(pair[random.nextInt(2)], null));
      }
    }
    Collections.shuffle(report, random);
    return report;
  }
}
