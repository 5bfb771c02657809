package org.tracecert.cli.expressions;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.expressions.ExpressionsExport;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Problem;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.smt.Script;
import org.tracecert.smt.expressions.DerivativesEncoding;

/** Certificates of derivatives under {@code check}, {@code show} and {@code export}. */
final class DerivativesSupport implements KindSupport<DerivativesCertificate> {
  @Override
  public Class<DerivativesCertificate> type() {
    return DerivativesCertificate.class;
  }

  @Override
  public Object reread(DerivativesCertificate certificate, List<Input> files) {
    return against(certificate.problem(), files)
        .read()
        .derivatives(certificate.problem().style(), certificate.problem().rank());
  }

  @Override
  public Optional<String> notReread(DerivativesCertificate certificate, List<Input> files) {
    return against(certificate.problem(), files).missing(true);
  }

  @Override
  public String trusted() {
    return "The checker restates the derivatives of Maarand's thesis (Definitions 3.21, 3.26, 3.56 and 5.19) and the equations that simplify them. That they have the words that may follow the given one is Proposition 5.33, proved in the Agda library.";
  }

  @Override
  public Script smt(DerivativesCertificate certificate) {
    return DerivativesEncoding.encode(certificate);
  }

  @Override
  public AgdaClaim agda(DerivativesCertificate certificate) {
    return ExpressionsExport.export(certificate);
  }

  @Override
  public void describe(DerivativesCertificate certificate, ShowOptions options, PrintWriter out) {
    Problem problem = certificate.problem();
    Words.problem(problem.alphabet(), problem.expression(), options, out);
    out.println("Along " + Words.text(problem.alphabet(), problem.word()) + ":");
    int[][] lists = certificate.verdict().lists();
    ExpressionWriter writer =
        new ExpressionWriter(problem.alphabet(), certificate.verdict().terms());
    String plus = problem.style() == Style.BRZOZOWSKI ? "+ " : "";
    Words.rows(
        Math.max(1, lists.length),
        i ->
            lists.length == 0
                ? "no derivative"
                : (i == 0 ? "" : plus) + Words.row(writer, lists[i], Words.width(options)),
        options,
        out);
  }

  @Override
  public Picture picture(DerivativesCertificate certificate, ShowOptions options) {
    Alphabet alphabet = certificate.problem().alphabet();
    int[] word = certificate.problem().word();
    ExpressionWriter earlier = new ExpressionWriter(alphabet, certificate.witness().terms());
    ExpressionWriter last = new ExpressionWriter(alphabet, certificate.verdict().terms());
    return Words.path(
        alphabet,
        word,
        word.length,
        i ->
            i < word.length
                ? Words.box(Words.after(i), earlier, certificate.witness().prefixes().get(i))
                : Words.box(Words.after(i), last, certificate.verdict().lists()));
  }

  /** One derivative on a line. */
  static void print(DerivativesCertificate certificate, PrintWriter out) {
    List<List<String>> lists = texts(certificate);
    lists.forEach(list -> out.println(Printable.line(String.join(", ", list))));
    if (lists.isEmpty()) {
      out.println("There is no derivative other than 0.");
    }
  }

  /** The derivatives in the input syntax. Brzozowski's is the one sum of its summands. */
  static List<List<String>> texts(DerivativesCertificate certificate) {
    ExpressionWriter writer =
        new ExpressionWriter(certificate.problem().alphabet(), certificate.verdict().terms());
    int[][] lists = certificate.verdict().lists();
    if (certificate.problem().style() != Style.BRZOZOWSKI) {
      return Arrays.stream(lists)
          .map(list -> Arrays.stream(list).mapToObj(writer::text).toList())
          .toList();
    }
    StringJoiner sum = new StringJoiner(" + ").setEmptyValue("0");
    for (int[] list : lists) {
      boolean loose =
          lists.length > 1 && writer.table().get(list[0]).op() == Node.Operator.PARALLEL;
      sum.add(loose ? "(" + writer.text(list[0]) + ")" : writer.text(list[0]));
    }
    return List.of(List.of(sum.toString()));
  }

  private static Against against(Problem problem, List<Input> files) {
    return Against.of(
        new Specification(problem.alphabet(), problem.expression(), problem.word()), true, files);
  }
}
