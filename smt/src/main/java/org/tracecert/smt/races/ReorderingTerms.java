package org.tracecert.smt.races;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.implies;
import static org.tracecert.smt.Terms.less;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.races.LogRelations.Section;

/** A reordering whose events are unknown, and the conditions on it. */
final class ReorderingTerms {
  private static final int MOST_CONDITIONS = 500_000;

  private final LogRelations relations;
  private final Log log;
  private final boolean inLogOrder;
  private final List<String> conditions = new ArrayList<>();

  /** Unless it runs {@code inLogOrder}, each event has an unknown time. */
  ReorderingTerms(Script script, LogRelations relations, boolean inLogOrder) {
    this.relations = relations;
    this.inLogOrder = inLogOrder;
    log = relations.log;
    for (int event = 0; event < log.size(); event++) {
      script.declare(runs(event), Script.BOOL);
      if (!inLogOrder) {
        script.declare(time(event), Script.INT);
      }
    }
  }

  static String runs(int event) {
    return "runs" + event;
  }

  static String time(int event) {
    return "time" + event;
  }

  String isNext(int event) {
    return and(
        not(runs(event)),
        and(relations.waitsFor(event).stream().map(ReorderingTerms::runs).toList()));
  }

  /** It respects thread order, each read reads its write, and no lock has two holders. */
  String isCorrect() {
    for (int event = 0; event < log.size(); event++) {
      for (int before : relations.waitsFor(event)) {
        add(implies(runs(event), ranBefore(before, event)));
      }
      if (relations.reads(event)) {
        keepsItsWrite(event);
      }
    }
    for (List<Section> sections : relations.sections()) {
      for (Section first : sections) {
        for (Section second : sections) {
          if (relations.exclude(first, second)) {
            add(
                implies(
                    and(runs(first.acquire()), runs(second.acquire())),
                    or(
                        ranBefore(first.release(), second.acquire()),
                        ranBefore(second.release(), first.acquire()))));
          }
        }
      }
    }
    return and(conditions);
  }

  /** In the order of the log, no other write can come between a read and its own. */
  private void keepsItsWrite(int read) {
    int source = relations.source(read);
    if (source != LogRelations.NONE) {
      add(implies(runs(read), ranBefore(source, read)));
    }
    for (int write : inLogOrder ? List.<Integer>of() : relations.writes(read)) {
      boolean settled = inThread(read, write) || inThread(write, source);
      if (write != source && write != read && !settled) {
        add(
            implies(
                and(runs(read), runs(write)),
                or(ranBefore(read, write), ranBefore(write, source))));
      }
    }
  }

  private boolean inThread(int earlier, int later) {
    return earlier < later && log.thread(earlier) == log.thread(later);
  }

  private String ranBefore(int one, int other) {
    if (one == LogRelations.NONE || other == LogRelations.NONE) {
      return Terms.FALSE;
    }
    return and(runs(one), inLogOrder ? Terms.bool(one < other) : less(time(one), time(other)));
  }

  private void add(String condition) {
    if (conditions.size() == MOST_CONDITIONS) {
      throw new NoOpinion(
          "Z3 takes at most "
              + MOST_CONDITIONS
              + " conditions on a reordering, and this log has more");
    }
    conditions.add(condition);
  }
}
