package org.tracecert.cli.equivalence;

import java.util.concurrent.Callable;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.cli.Exit;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.TraceEngine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code relation}: is a relation fit for equivalence and normal forms? */
@Command(
    description = "Decide whether an independence relation is consistent and coherent.",
    footer = "%nExample:%n  tracecert relation examples/equivalence/buffer.rel")
public final class RelationCommand implements Callable<Integer> {
  @Parameters(paramLabel = "R", description = "A .rel file, memory or tso.")
  private String name;

  @Mixin private AnswerOptions options;

  @Override
  public Integer call() {
    RelationChoice relation = RelationChoice.of(name);
    return options.answer(new Job(name, relation.after(), budget -> solve(relation, budget)));
  }

  private static Answer solve(RelationChoice relation, Budget budget) {
    LogRelation builtIn = relation.builtIn();
    RelationCertificate.Problem problem =
        builtIn != null
            ? new RelationCertificate.BuiltIn(builtIn)
            : new RelationCertificate.Table(relation.table());
    RelationCertificate certificate = TraceEngine.examine(problem, budget);
    if (certificate.verdict() == RelationCertificate.Verdict.COHERENT) {
      return new Answer(certificate, "coherent", Exit.FIRST);
    }
    return new Answer(certificate, "incoherent", Exit.SECOND)
        .field("reason", String.join(" ", RelationText.lines(certificate)))
        .text(out -> RelationText.print(certificate, out));
  }
}
