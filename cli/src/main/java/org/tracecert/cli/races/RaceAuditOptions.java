package org.tracecert.cli.races;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.cli.Outputs;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Printer;
import org.tracecert.cli.command.Reply;
import org.tracecert.cli.report.JunitXml;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.races.RaceReportReader;
import org.tracecert.questions.Result;
import org.tracecert.questions.Status;
import org.tracecert.questions.races.RaceAuditAnswer;
import org.tracecert.questions.races.RaceAuditAnswer.Finding;
import org.tracecert.questions.races.RaceAuditAnswer.Standing;
import org.tracecert.questions.races.RaceAuditQuestion;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The part of {@code audit} that takes a race detector's report. Mix it in. */
public final class RaceAuditOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--order",
      paramLabel = "ORDER",
      converter = RacesCommand.OrderName.class,
      description =
          "For a race report, what the detector computes: hb, shb, or syncp (the default).")
  private @Nullable RaceOrder order;

  /** Whether the file is about races, by its content or because an order is given. */
  public boolean takes(Input report) {
    report.recordSource();
    try {
      return order != null || RaceReportReader.recognises(report);
    } catch (InputException e) {
      // A file that cannot be read is of neither sort. It is reported as a litmus log's would be.
      return false;
    }
  }

  /**
   * Audits the report, and returns the exit code.
   *
   * @param litmusOptions the name of the command's mixin whose options have no meaning here
   */
  public int audit(
      Input report,
      List<String> logs,
      AnswerOptions options,
      String litmusOptions,
      @Nullable Path junit,
      @Nullable Path html) {
    requireUsage(logs, litmusOptions);
    RaceAuditQuestion question =
        new RaceAuditQuestion(
            report, Input.named(logs.get(0)), Objects.requireNonNullElse(order, RaceOrder.SYNCP));
    question.log().recordSource();
    Stream.of(junit, html)
        .filter(Objects::nonNull)
        .forEach(target -> Outputs.requireNotInput(target, question.inputs()));
    return options.answer(
        List.of(question),
        result -> reply(result.answer()),
        false,
        outcome -> {
          new Printer(options, false).print(outcome);
          if (junit != null) {
            Outputs.write(junit, JunitXml.of(report.name(), cases(outcome.result())));
          }
          if (html != null) {
            Outputs.write(html, RaceAuditPage.html(question, outcome.result()));
          }
        });
  }

  private void requireUsage(List<String> logs, String litmusOptions) {
    if (logs.size() != 1) {
      throw new ParameterException(command.commandLine(), "a race report is about one log");
    }
    CommandLine.ParseResult given = command.commandLine().getParseResult();
    for (CommandLine.Model.OptionSpec option :
        Objects.requireNonNull(command.mixins().get(litmusOptions)).options()) {
      if (given.hasMatchedOption(option.longestName())) {
        throw new ParameterException(
            command.commandLine(),
            option.longestName() + " is for litmus logs, not for race reports");
      }
    }
  }

  private Reply reply(RaceAuditAnswer answer) {
    return new Reply()
        .lazyField("spurious", answer::spurious)
        .lazyField("missed", answer::missed)
        .lazyField("spuriousPairs", answer::spuriousPairs)
        .lazyField("races", answer.races()::all)
        .field("order", JsonNames.of(answer.certificate().problem().order()))
        .text(
            out -> {
              answer.lines(RacesCommand.MOST_SHOWN).forEach(out::println);
              if (order == null && answer.status() != Status.SUCCESS) {
                out.println("If the detector computes hb or shb, say so with --order.");
              }
            });
  }

  /** One case for each entry, and one that fails if the report misses a racy event. */
  private static List<JunitXml.Case> cases(Result<RaceAuditAnswer> result) {
    if (result instanceof Result.Failed<RaceAuditAnswer> failed) {
      return List.of(
          new JunitXml.Case("report", result.status(), List.of(failed.failure().reason())));
    }
    List<JunitXml.Case> cases = new ArrayList<>();
    List<String> missed = new ArrayList<>();
    for (Finding finding :
        ((Result.Answered<RaceAuditAnswer>) result).answer().findings().toList()) {
      if (finding.standing() == Standing.MISSED) {
        missed.add(finding.line());
      } else {
        Status status = Status.successIf(finding.standing() == Standing.CONFIRMED);
        cases.add(new JunitXml.Case(finding.name(), status, List.of(finding.line())));
      }
    }
    cases.add(new JunitXml.Case("no race is missed", Status.successIf(missed.isEmpty()), missed));
    return cases;
  }
}
