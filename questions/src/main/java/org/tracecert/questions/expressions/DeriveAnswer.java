package org.tracecert.questions.expressions;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/** The derivatives of an expression along a word. */
public record DeriveAnswer(@Override DerivativesCertificate certificate) implements Answer {
  @Override
  public String verdict() {
    return "derived";
  }

  @Override
  public Status status() {
    return Status.SUCCESS;
  }

  /**
   * The derivatives in the input syntax. Each is a list, which has one entry unless it is refined.
   * Brzozowski's is the one sum of its summands.
   */
  public List<List<String>> derivatives() {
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
}
