package org.tracecert.engines.schedules;

import java.math.BigInteger;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.SchedulesVerdict;
import org.tracecert.certificates.schedules.SchedulesWitness;
import org.tracecert.engines.Budget;

/** Counts the schedules of a PV program, or builds their automaton, and finds its deadlocks. */
public final class SchedulesEngine {
  private SchedulesEngine() {}

  public static SchedulesCertificate solve(SchedulesProblem problem, Budget budget) {
    PvControlFlow flow = new PvControlFlow(problem);
    BigInteger count = null;
    Runs runs;
    if (flow.loops()) {
      Runs.Shadows shadows =
          flow.signals().isEmpty() ? ShadowAutomaton.build(problem, flow, budget) : null;
      runs = shadows != null ? shadows : PositionSearch.graph(flow, budget);
    } else {
      BurstTable bursts = new BurstTable(flow, budget);
      Runs.NormalForms automaton = NormalFormSearch.build(flow, bursts, budget);
      runs = automaton;
      count = new ClassNumbers(flow, bursts, automaton, budget).count();
    }
    if (!problem.deadlocks()) {
      return new SchedulesCertificate(
          problem, new SchedulesVerdict(count, null), new SchedulesWitness(runs, null));
    }
    Deadlocks deadlocks = Deadlocks.find(flow, budget);
    return new SchedulesCertificate(
        problem,
        new SchedulesVerdict(count, deadlocks.positions()),
        new SchedulesWitness(runs, deadlocks.proof()));
  }
}
