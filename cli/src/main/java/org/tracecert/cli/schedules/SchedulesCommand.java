package org.tracecert.cli.schedules;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.cli.Outputs;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.formats.Input;
import org.tracecert.questions.Result;
import org.tracecert.questions.schedules.SchedulesAnswer;
import org.tracecert.questions.schedules.SchedulesQuestion;
import org.tracecert.questions.schedules.SchedulesQuestion.Extra;
import org.tracecert.questions.schedules.ThreadSquare;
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
      description =
          "Draw the automaton of a program with loops, or the classes of one with a fork or a signal.")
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
        programs.stream().map(Input::named).map(this::question).toList(), this::reply);
  }

  private void usage(boolean right, String message) {
    if (!right) {
      throw new ParameterException(command.commandLine(), message);
    }
  }

  private SchedulesQuestion question(Input program) {
    Set<Extra> extras = EnumSet.noneOf(Extra.class);
    if (matrices) {
      extras.add(Extra.MATRICES);
    }
    if (svg != null) {
      extras.add(Extra.SQUARE);
    }
    if (dot != null) {
      extras.add(Extra.GRAPH);
    }
    if (list && options.json()) {
      extras.add(Extra.RUNS_IN_JSON);
    }
    return new SchedulesQuestion(
        program, unroll, !noDeadlocks, extras, problem -> requireDrawable(program, problem));
  }

  /** Refuses before the search what could not be drawn after it. */
  private void requireDrawable(Input program, SchedulesProblem problem) {
    if (svg != null) {
      ThreadSquare.pair(problem, threads);
      Outputs.requireNotInput(svg, List.of(program));
    }
    if (dot != null) {
      Outputs.requireNotInput(dot, List.of(program));
    }
  }

  private Reply reply(Result.Answered<SchedulesAnswer> result) {
    SchedulesCertificate certificate = result.answer().certificate();
    draw(certificate);
    SchedulesReport report = new SchedulesReport(certificate, true);
    BigInteger classes = certificate.verdict().classes();
    Reply reply =
        new Reply().field("classes", classes).lazyField("deadlocks", report::deadlockFields);
    if (classes == null) {
      reply.lazyField("automaton", report::automatonFields);
    } else if (list) {
      reply.lazyField("representatives", report::runFields);
    }
    return reply.text(
        out -> {
          report.summary(out);
          SchedulesReport.matrices(result.answer().matrices(), out);
          if (list) {
            report.list(out);
          }
          report.deadlocks(out);
        });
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
