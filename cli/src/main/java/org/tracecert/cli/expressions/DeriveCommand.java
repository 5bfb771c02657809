package org.tracecert.cli.expressions;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.cli.command.AnswerOptions;
import org.tracecert.cli.command.Reply;
import org.tracecert.questions.Result;
import org.tracecert.questions.expressions.DeriveAnswer;
import org.tracecert.questions.expressions.DeriveQuestion;
import org.tracecert.questions.expressions.ExpressionRanks;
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
    inputs.requireUsage(() -> ExpressionRanks.requireForDerivatives(style, rank));
    return options.answer(
        List.of(new DeriveQuestion(inputs.fixedWith(word), style, rank)), this::reply);
  }

  private Reply reply(Result.Answered<DeriveAnswer> result) {
    return new Reply()
        .lazyField("derivatives", () -> json(result.answer().derivatives()))
        .text(
            out -> {
              out.println("derived");
              print(result.answer().derivatives(), out);
            });
  }

  /** One derivative on a line. */
  private static void print(List<List<String>> lists, PrintWriter out) {
    lists.forEach(list -> out.println(Printable.line(String.join(", ", list))));
    if (lists.isEmpty()) {
      out.println("There is no derivative other than 0.");
    }
  }

  /** Each derivative is an expression, or if it is refined, a list of them. */
  private Object json(List<List<String>> lists) {
    return style == Style.REFINED ? lists : lists.stream().map(list -> list.get(0)).toList();
  }
}
