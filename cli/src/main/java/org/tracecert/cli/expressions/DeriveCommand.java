package org.tracecert.cli.expressions;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.cli.Exit;
import org.tracecert.cli.answer.Answer;
import org.tracecert.cli.answer.AnswerOptions;
import org.tracecert.engines.Budget;
import org.tracecert.engines.expressions.DerivativesEngine;
import org.tracecert.formats.expressions.Specification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "derive",
    description = "Print the reordering derivatives of an expression along a word.",
    footer =
        "%nExample:%n  tracecert derive --relation examples/expressions/ab.rel --expr '(a b)*' --word 'b b' --kind antimirov")
final class DeriveCommand implements Callable<Integer> {
  @Mixin private ExpressionOptions inputs = new ExpressionOptions();

  @Option(names = "--word", paramLabel = "W", required = true, description = ExpressionOptions.WORD)
  private String word = "";

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "brzozowski, antimirov (the default) or refined.")
  private Style style = Style.ANTIMIROV;

  @Option(
      names = "--rank",
      paramLabel = "N",
      description = "Keep refined derivatives to at most N + 1 expressions.")
  private @Nullable Integer rank;

  @Mixin private AnswerOptions options = new AnswerOptions();

  @Override
  public Integer call() {
    inputs.requireRank(rank);
    if (rank != null && style != Style.REFINED) {
      throw inputs.usage("--rank goes with --kind refined");
    }
    return options.answer(inputs.job(word, this::answer));
  }

  private Answer answer(Specification specification, Budget budget) {
    DerivativesCertificate certificate =
        DerivativesEngine.solve(specification.derivatives(style, rank), budget);
    return new Answer(certificate, "derived", Exit.FIRST)
        .lazyField("derivatives", () -> json(certificate))
        .text(
            out -> {
              out.println("derived");
              DerivativesSupport.print(certificate, out);
            });
  }

  /** Each derivative is an expression, or if it is refined, a list of them. */
  private Object json(DerivativesCertificate certificate) {
    List<List<String>> lists = DerivativesSupport.texts(certificate);
    return style == Style.REFINED ? lists : lists.stream().map(list -> list.get(0)).toList();
  }
}
