package org.tracecert.questions.expressions;

import java.util.List;
import org.tracecert.agda.expressions.ExpressionsExport;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.questions.QuestionKind;
import org.tracecert.smt.expressions.AutomatonEncoding;
import org.tracecert.smt.expressions.DerivativesEncoding;
import org.tracecert.smt.expressions.MembershipEncoding;

/** How certificates about expressions go back to their files, and on to the judges. */
public final class ExpressionsQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              MembershipCertificate.class,
              new ExpressionRereader<>(
                  true,
                  certificate -> stated(certificate.problem()),
                  (certificate, files) -> new MemberQuestion(files)),
              MembershipEncoding::encode,
              ExpressionsExport::export),
          new QuestionKind<>(
              DerivativesCertificate.class,
              new ExpressionRereader<>(
                  true,
                  certificate -> stated(certificate.problem()),
                  (certificate, files) ->
                      new DeriveQuestion(
                          files, certificate.problem().style(), certificate.problem().rank())),
              DerivativesEncoding::encode,
              ExpressionsExport::export),
          new QuestionKind<>(
              AutomatonCertificate.class,
              new ExpressionRereader<>(
                  false,
                  certificate -> stated(certificate.problem()),
                  (certificate, files) ->
                      new AutomatonQuestion(files, certificate.problem().rank(), false, true)),
              AutomatonEncoding::encode,
              ExpressionsExport::export));

  private ExpressionsQuestions() {}

  private static Specification stated(MembershipCertificate.Problem problem) {
    return new Specification(problem.alphabet(), problem.expression(), problem.word());
  }

  private static Specification stated(DerivativesCertificate.Problem problem) {
    return new Specification(problem.alphabet(), problem.expression(), problem.word());
  }

  private static Specification stated(AutomatonCertificate.Problem problem) {
    return new Specification(problem.alphabet(), problem.expression(), new int[0]);
  }
}
