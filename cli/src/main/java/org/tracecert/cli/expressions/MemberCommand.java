package org.tracecert.cli.expressions;

import java.util.concurrent.Callable;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.cli.Exit;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.engines.Budget;
import org.tracecert.engines.expressions.MembershipEngine;
import org.tracecert.formats.expressions.Specification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "member",
    description = "Decide whether a word is in the language of an expression, up to reordering.",
    footer =
        "%nExample:%n  tracecert member --relation examples/expressions/ab.rel --expr '(a b)*' --word 'b b a a'")
final class MemberCommand implements Callable<Integer> {
  @Mixin private ExpressionOptions inputs = new ExpressionOptions();

  @Option(names = "--word", paramLabel = "W", required = true, description = ExpressionOptions.WORD)
  private String word = "";

  @Mixin private AnswerOptions options = new AnswerOptions();

  @Override
  public Integer call() {
    return options.answer(inputs.job(word, MemberCommand::answer));
  }

  private static Answer answer(Specification specification, Budget budget) {
    MembershipCertificate certificate = MembershipEngine.solve(specification.membership(), budget);
    boolean member = certificate.verdict() == MembershipCertificate.Verdict.MEMBER;
    String verdict = JsonNames.of(certificate.verdict());
    return new Answer(certificate, verdict, member ? Exit.FIRST : Exit.SECOND)
        .text(
            out -> {
              out.println(verdict);
              out.println(new MembershipText(certificate).reason());
            });
  }
}
