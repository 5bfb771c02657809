package org.tracecert.cli.equivalence;

import java.util.concurrent.Callable;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.cli.Exit;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.cli.answer.Job;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.LogPair;
import org.tracecert.formats.relations.WordFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code equiv}: are two executions the same up to reordering? */
@Command(
    description = "Prove two recorded executions, or two words, equivalent or different.",
    footer =
        "%nExample:%n  tracecert equiv before.std after.std --ignore-locations --cert proof.json")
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
    LogRelation builtIn = relation.builtIn();
    if (builtIn != null) {
      LogPair logs = LogPair.read(left, right, builtIn, trace.ignored());
      return answer(
          TraceEngine.compare(logs.problem(), budget),
          Events.of(logs.left()),
          Events.of(logs.right()));
    }
    Relation table = relation.table();
    WordFile one = WordFile.read(left, table.letters());
    WordFile other = WordFile.read(right, table.letters());
    EquivalenceProblem problem = new EquivalenceProblem.Words(table, one.word(), other.word());
    return answer(
        relation.ifCoherent(table, budget, () -> TraceEngine.compare(problem, budget)),
        Events.of(one, left),
        Events.of(other, right));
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
