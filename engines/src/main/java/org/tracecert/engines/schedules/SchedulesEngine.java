package org.tracecert.engines.schedules;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.SchedulesVerdict;
import org.tracecert.certificates.schedules.SchedulesWitness;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.engines.Budget;

/** Counts the schedules of a PV program, or builds their automaton, and finds its deadlocks. */
public final class SchedulesEngine {
  private SchedulesEngine() {}

  public static SchedulesCertificate solve(SchedulesProblem problem, Budget budget) {
    PvControlFlow flow = new PvControlFlow(problem);
    BigInteger count = null;
    Runs runs;
    if (flow.loops()) {
      Runs.Shadows shadows = ShadowAutomaton.build(problem, flow, budget);
      runs = shadows != null ? shadows : PositionSearch.graph(flow, budget);
    } else if (flow.forks()) {
      int[][] representatives = ForkClasses.find(flow, budget);
      runs = new Runs.Forks(representatives);
      count = BigInteger.valueOf(representatives.length);
    } else {
      List<Branch> branches = branches(flow, budget);
      runs = new Runs.Classes(branches);
      count =
          branches.stream().map(Representatives::count).reduce(BigInteger.ZERO, BigInteger::add);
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

  private static List<Branch> branches(PvControlFlow flow, Budget budget) {
    List<List<int[]>> paths =
        IntStream.range(0, flow.threads()).mapToObj(thread -> flow.paths(thread, budget)).toList();
    int[] sizes = paths.stream().mapToInt(List::size).toArray();
    int[] choice = new int[sizes.length];
    List<Branch> branches = new ArrayList<>();
    do {
      budget.visit();
      int[][] chosen =
          IntStream.range(0, sizes.length)
              .mapToObj(t -> paths.get(t).get(choice[t]))
              .toArray(int[][]::new);
      List<Stage> stages =
          Stages.of(flow, chosen).stream().map(part -> HoleSplit.search(part, budget)).toList();
      branches.add(new Branch(chosen, stages));
    } while (Representatives.advance(choice, sizes));
    return branches;
  }
}
