package org.tracecert.cli.schedules;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.cli.Exit;
import org.tracecert.cli.Outputs;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.schedules.PvControlFlow;
import org.tracecert.engines.schedules.SchedulesEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.pv.PvReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "schedules",
    description =
        "Count the essentially different schedules of PV programs, and find their deadlocks.",
    footer = "%nExample:%n  tracecert schedules --list examples/schedules/swiss-flag.pv")
final class SchedulesCommand implements Callable<Integer> {
  /** A JSON result is one line, held in memory. */
  private static final BigInteger MAX_JSON_RUNS = BigInteger.valueOf(1_000_000);

  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "PROGRAM",
      arity = "1..*",
      description = "PV programs; - is standard input.")
  private List<String> programs = new ArrayList<>();

  @Option(
      names = "--list",
      description = "Print one run of each class, or the transitions of the reduced automaton.")
  private boolean list;

  @Option(
      names = "--unroll",
      paramLabel = "K",
      description = "Run every loop exactly K times, and count the classes.")
  private @Nullable Integer unroll;

  @Option(names = "--no-deadlocks", description = "Do not look for deadlocks.")
  private boolean noDeadlocks;

  @Option(
      names = "--matrices",
      description =
          "Print the holes, the dead and the maximal alive matrices, and their components.")
  private boolean matrices;

  @Option(
      names = "--svg",
      paramLabel = "FILE",
      description = "Draw the square of two threads, with holes, deadlocks and classes.")
  private @Nullable Path svg;

  @Option(
      names = "--threads",
      paramLabel = "I,J",
      split = ",",
      hideParamSyntax = true,
      description = "The threads to draw, counted from 0. Default: 0,1.")
  private List<Integer> threads = new ArrayList<>();

  @Option(
      names = "--dot",
      paramLabel = "FILE",
      description = "Draw the automaton of a program with loops, or the classes of one that forks.")
  private @Nullable Path dot;

  @Option(
      names = "--automaton",
      paramLabel = "FORM",
      description = "What --dot draws: shadow (default), deterministic or reduced.")
  private AutomatonGraph.Form form = AutomatonGraph.Form.SHADOW;

  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    usage(unroll == null || unroll >= 0, "--unroll must not be negative");
    usage(
        programs.size() == 1 || (svg == null && dot == null),
        "--svg and --dot draw one program at a time");
    usage(threads.isEmpty() || svg != null, "--threads chooses what --svg draws");
    usage(
        form == AutomatonGraph.Form.SHADOW || dot != null, "--automaton chooses what --dot draws");
    usage(!matrices || !options.json(), "--matrices prints text, so it does not go with --json");
    return options.answer(
        programs.stream()
            .map(Input::named)
            .map(input -> new Job(input.name(), List.of(input), budget -> answer(input, budget)))
            .toList());
  }

  private void usage(boolean right, String message) {
    if (!right) {
      throw new ParameterException(command.commandLine(), message);
    }
  }

  private Answer answer(Input input, Budget budget) {
    SchedulesProblem problem = PvReader.read(input, unroll, !noDeadlocks);
    requireApplicable(input, problem);
    SchedulesCertificate certificate = SchedulesEngine.solve(problem, budget);
    SchedulesReport report = new SchedulesReport(certificate, true);
    BigInteger classes = certificate.verdict().classes();
    List<String> poset = matrices ? MatrixListing.lines(certificate, budget) : List.of();
    Answer answer =
        new Answer(certificate, "counted", Exit.FIRST)
            .field("classes", classes)
            .lazyField("deadlocks", report::deadlockFields);
    if (classes == null) {
      answer.lazyField("automaton", report::automatonFields);
    } else if (list) {
      if (options.json() && classes.compareTo(MAX_JSON_RUNS) > 0) {
        throw new LimitReached(
            "--json lists at most "
                + MAX_JSON_RUNS
                + " runs, and there are "
                + classes
                + "; without --json they are streamed");
      }
      answer.lazyField("representatives", () -> report.runs().toList());
    }
    return answer
        .whenChecked(() -> draw(certificate))
        .text(
            out -> {
              report.summary(out);
              poset.forEach(out::println);
              if (list) {
                report.list(out);
              }
              report.deadlocks(out);
            });
  }

  /** Refuses before the search what could not be drawn or listed after it. */
  private void requireApplicable(Input input, SchedulesProblem problem) {
    if (svg == null && dot == null && !matrices) {
      return;
    }
    PvControlFlow flow = new PvControlFlow(problem);
    boolean loops = flow.loops();
    if (flow.forks() && (svg != null || matrices)) {
      throw input.error(
          1,
          1,
          "a thread with a '|' inside it is no axis, so --svg and --matrices do not apply; use --dot");
    }
    if (loops && (svg != null || matrices)) {
      throw input.error(
          1,
          1,
          "this program loops, so " + (matrices ? "--matrices" : "--svg") + " needs --unroll");
    }
    if (!loops && !flow.forks() && dot != null) {
      throw input.error(
          1, 1, "--dot draws the automaton of loops that are not unrolled; use --svg");
    }
    if (svg != null) {
      SquarePicture.pair(problem, threads);
      Outputs.requireNotInput(svg, List.of(input));
    }
    if (dot != null) {
      Outputs.requireNotInput(dot, List.of(input));
    }
  }

  private void draw(SchedulesCertificate certificate) {
    if (svg != null) {
      Outputs.write(svg, SquarePicture.draw(certificate, threads));
    }
    if (dot != null) {
      Outputs.write(dot, AutomatonGraph.draw(certificate, form, true));
    }
  }
}
