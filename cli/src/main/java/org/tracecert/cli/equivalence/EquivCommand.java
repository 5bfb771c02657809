package org.tracecert.cli.equivalence;

import java.util.concurrent.Callable;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.cli.Exit;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.traces.TraceReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code equiv}: are two executions the same up to reordering? */
@Command(
    description = "Prove two recorded executions, or two words, equivalent or different.",
    footer =
        "%nExample:%n  tracecert equiv examples/equivalence/before.std examples/equivalence/after.std --cert proof.json")
public final class EquivCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "LEFT",
      description = "STD, RapidBin or a word; - is standard input.")
  private String leftName;

  @Parameters(index = "1", paramLabel = "RIGHT", description = "The other one.")
  private String rightName;

  @Mixin private TraceOptions trace;
  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    RelationChoice relation = trace.relation();
    Input left = Input.named(leftName);
    Input right = Input.named(rightName);
    return options.answer(
        new Job(
            leftName, relation.after(left, right), budget -> solve(relation, left, right, budget)));
  }

  private Answer solve(RelationChoice relation, Input left, Input right, Budget budget) {
    TraceReader.Pair read = relation.reader(trace.ignored()).equivalence(left, right);
    return answer(
        relation.ifCoherent(budget, () -> TraceEngine.compare(read.problem(), budget)),
        Events.of(read.left()),
        Events.of(read.right()));
  }

  private static Answer answer(EquivalenceCertificate certificate, Events left, Events right) {
    if (certificate.witness() instanceof EquivalenceCertificate.Rewrite rewrite) {
      return new Answer(certificate, "equivalent", Exit.FIRST)
          .field("moves", rewrite.moves().to().length);
    }
    Difference difference = new Difference(certificate, left, right);
    return new Answer(certificate, "different", Exit.SECOND)
        .lazyField("reason", difference::reason)
        .lazyField("events", difference::events)
        .text(difference::print);
  }
}
