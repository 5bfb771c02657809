package org.tracecert.cli.equivalence;

import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.NormalFormProblem.Form;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.cli.Exit;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.cli.answer.Printer;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.LogFile;
import org.tracecert.formats.relations.WordFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code normalize}: the canonical representative of an execution's class. */
@Command(
    description =
        "Compute the Foata or lexicographic normal form of a recorded execution or a word.",
    footer = "%nExample:%n  tracecert normalize run.std --form lex > canonical.std")
public final class NormalizeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "TRACE", description = "STD, RapidBin or a word; - is standard input.")
  private String name;

  @Option(
      names = "--form",
      required = true,
      paramLabel = "foata|lex",
      description = "Steps of independent events, or the least equivalent word.")
  private Form form;

  @Mixin private TraceOptions trace;
  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    RelationChoice relation = trace.relation();
    Input input = Input.named(name);
    Job job = new Job(name, relation.after(input), budget -> solve(relation, input, budget));
    return options.answer(List.of(job), false, new Printer(options, false)::printWithCheckAside);
  }

  private Answer solve(RelationChoice relation, Input input, Budget budget) {
    LogRelation builtIn = relation.builtIn();
    if (builtIn != null) {
      LogFile file = LogFile.read(input, builtIn, trace.ignored());
      NormalFormProblem problem =
          new NormalFormProblem.Recorded(form, builtIn, trace.ignored(), file.log());
      return answer(TraceEngine.normalize(problem, budget), Events.of(file));
    }
    Relation table = relation.table();
    NormalFormProblem problem =
        new NormalFormProblem.Word(form, table, WordFile.read(input, table.letters()).word());
    return answer(
        relation.ifCoherent(table, budget, () -> TraceEngine.normalize(problem, budget)),
        Events.of(problem));
  }

  private Answer answer(NormalFormCertificate certificate, Events events) {
    FormText text = new FormText(certificate, events);
    return new Answer(certificate, "normalized", Exit.FIRST)
        .field(form == Form.FOATA ? "steps" : "word", text)
        .text(text::printVerbatim);
  }
}
