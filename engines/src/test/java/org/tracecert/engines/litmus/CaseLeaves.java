package org.tracecert.engines.litmus;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.certificates.litmus.Case.Position;
import org.tracecert.certificates.litmus.Case.Source;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.engines.Budget;

/** Reads a certificate's case split back into candidate executions. */
final class CaseLeaves {

  private CaseLeaves() {}

  /** Visits each leaf under which all threads finish, with the decisions that lead to it. */
  static void forEach(LitmusCertificate certificate, BiConsumer<Decisions, Case> visitor) {
    Iterator<List<Case>> trees = certificate.witness().cases().iterator();
    RouteCombinations.forEach(
        certificate.problem(),
        Budget.unlimited(),
        events -> {
          List<Case> tree = trees.next();
          if (!events.isCut()
              && Arrays.stream(events.routes).allMatch(route -> route.stray() < 0)) {
            walk(new Decisions(events), tree.iterator(), visitor);
          }
        });
  }

  private static void walk(
      Decisions decisions, Iterator<Case> cases, BiConsumer<Decisions, Case> visitor) {
    Case next = cases.next();
    int e = next instanceof Source s ? s.read() : next instanceof Position p ? p.write() : -1;
    if (e < 0) {
      visitor.accept(decisions, next);
      return;
    }
    for (int option = 0; option < decisions.options(e); option++) {
      decisions.decide(e, option);
      walk(decisions, cases, visitor);
      decisions.undo(e);
    }
  }

  /** The candidate, or null unless it is complete, has values and passes the filter. */
  static @Nullable Scenario scenario(Decisions decisions, Case leaf) {
    NumberedAccesses events = decisions.events;
    if (decisions.undecided() != 0 || decisions.evaluate() != events.reads) {
      return null;
    }
    int[] order = IntStream.range(0, events.size()).toArray();
    IntArrays.quickSort(
        order, (a, b) -> Long.bitCount(decisions.coAfter[b]) - Long.bitCount(decisions.coAfter[a]));
    long[] state = new FinalStates(events).of(order, decisions.values);
    if (state == null) {
      return null;
    }
    return new Scenario(
        IntStream.range(0, events.size()).mapToObj(e -> describe(decisions, e)).toList(),
        Arrays.stream(events.routes).map(Route::successes).toList(),
        state,
        leaf);
  }

  private static Scenario.Event describe(Decisions decisions, int e) {
    NumberedAccesses events = decisions.events;
    Access access = events.access[e];
    long value = access.write() ? events.written(e, decisions.values) : decisions.values[e];
    int source = access.write() ? NumberedAccesses.INITIAL : decisions.source[e];
    for (int w = 0; access.write() && w < events.size(); w++) {
      source = decisions.coAfter[w] == (decisions.coAfter[e] | 1L << e) ? w : source;
    }
    return new Scenario.Event(
        events.thread[e],
        access.write(),
        events.problem.locations().get(access.location()).name(),
        access.bits(),
        access.bits() == 32 ? (int) value : value,
        access.ordering(),
        source);
  }
}
