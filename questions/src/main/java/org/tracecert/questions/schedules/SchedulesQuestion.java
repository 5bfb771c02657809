package org.tracecert.questions.schedules;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.schedules.PvControlFlow;
import org.tracecert.engines.schedules.SchedulesEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.pv.PvReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/**
 * How many essentially different schedules has a PV program, and where can it deadlock?
 *
 * @param unroll the number of rounds that replaces every loop, if any
 * @param deadlocks whether to look for them
 * @param extras what else is wanted, so that a program that cannot give it is refused early
 * @param beforeSearch the caller's own conditions on the program; it throws if one fails
 */
public record SchedulesQuestion(
    Input program,
    @Nullable Integer unroll,
    boolean deadlocks,
    Set<Extra> extras,
    Consumer<SchedulesProblem> beforeSearch)
    implements Question<SchedulesAnswer> {

  /** What only some programs can give. */
  public enum Extra {
    /** The holes and matrices of each branch. */
    MATRICES,
    /** A picture of two threads. */
    SQUARE,
    /** A picture of the automaton, or of the runs of a program with a fork or a signal. */
    GRAPH,
    /** A run of each class in one line of JSON, which is held in memory. */
    RUNS_IN_JSON
  }

  private static final BigInteger MAX_JSON_RUNS = BigInteger.valueOf(1_000_000);

  public SchedulesQuestion {
    if (unroll != null && unroll < 0) {
      throw new InputException("--unroll must not be negative");
    }
  }

  public SchedulesQuestion(
      Input program, @Nullable Integer unroll, boolean deadlocks, Set<Extra> extras) {
    this(program, unroll, deadlocks, extras, problem -> {});
  }

  @Override
  public List<Input> inputs() {
    return List.of(program);
  }

  @Override
  public Posed<SchedulesAnswer> read() {
    SchedulesProblem problem = PvReader.read(program, unroll, deadlocks);
    requireShape(problem);
    beforeSearch.accept(problem);
    return new Posed<>(problem, budget -> search(problem, budget));
  }

  private void requireShape(SchedulesProblem problem) {
    boolean needsAxes = extras.contains(Extra.MATRICES) || extras.contains(Extra.SQUARE);
    if (!needsAxes && !extras.contains(Extra.GRAPH)) {
      return;
    }
    PvControlFlow flow = new PvControlFlow(problem);
    if (needsAxes && flow.forks()) {
      throw program.error(
          1,
          1,
          "a thread with a '|' inside it is no axis, so --svg and --matrices do not apply; use --dot");
    }
    if (needsAxes && !flow.signals().isEmpty()) {
      throw program.error(
          1,
          1,
          "a semaphore that is posted makes no holes, so --svg and --matrices do not apply; use --dot");
    }
    if (needsAxes && flow.loops()) {
      String option = extras.contains(Extra.MATRICES) ? "--matrices" : "--svg";
      throw program.error(1, 1, "this program loops, so " + option + " needs --unroll");
    }
    if (extras.contains(Extra.GRAPH)
        && !flow.loops()
        && !flow.forks()
        && flow.signals().isEmpty()) {
      throw program.error(
          1, 1, "--dot draws the automaton of loops that are not unrolled; use --svg");
    }
  }

  private SchedulesAnswer search(SchedulesProblem problem, Budget budget) {
    SchedulesCertificate certificate = SchedulesEngine.solve(problem, budget);
    BigInteger classes = certificate.verdict().classes();
    if (extras.contains(Extra.RUNS_IN_JSON)
        && classes != null
        && classes.compareTo(MAX_JSON_RUNS) > 0) {
      throw new LimitReached(
          "--json lists at most "
              + MAX_JSON_RUNS
              + " runs, and there are "
              + classes
              + "; without --json they are streamed");
    }
    return new SchedulesAnswer(
        certificate,
        extras.contains(Extra.MATRICES) ? BranchMatrices.of(certificate, budget) : List.of());
  }
}
