package org.tracecert.cli.equivalence;

import java.util.List;
import java.util.concurrent.Callable;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem.Form;
import org.tracecert.cli.Exit;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.cli.answer.Printer;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.traces.TraceReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code normalize}: the canonical representative of an execution's class. */
@Command(
    description =
        "Compute the Foata or lexicographic normal form of a recorded execution or a word.",
    footer =
        "%nExample:%n  tracecert normalize examples/equivalence/before.std --form lex > canonical.std")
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
    TraceReader.Single read = relation.reader(trace.ignored()).normalForm(form, input);
    NormalFormCertificate certificate =
        relation.ifCoherent(budget, () -> TraceEngine.normalize(read.problem(), budget));
    FormText text = new FormText(certificate, Events.of(read.file()));
    return new Answer(certificate, "normalized", Exit.FIRST)
        .field(form == Form.FOATA ? "steps" : "word", text)
        .text(text::printVerbatim);
  }
}
