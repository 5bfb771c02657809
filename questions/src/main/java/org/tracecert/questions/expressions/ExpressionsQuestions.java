package org.tracecert.questions.expressions;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tracecert.agda.expressions.ExpressionsExport;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.questions.FormRules;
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
              certificate -> DerivativesEncoding.encode(wellFormed(certificate)),
              certificate -> ExpressionsExport.export(wellFormed(certificate))),
          new QuestionKind<>(
              AutomatonCertificate.class,
              new ExpressionRereader<>(
                  false,
                  certificate -> stated(certificate.problem()),
                  (certificate, files) ->
                      new AutomatonQuestion(files, certificate.problem().rank(), false, true)),
              certificate -> AutomatonEncoding.encode(wellFormed(certificate)),
              certificate -> ExpressionsExport.export(wellFormed(certificate))));

  private ExpressionsQuestions() {}

  private static DerivativesCertificate wellFormed(DerivativesCertificate certificate) {
    FormRules.requireDistinct(
        Arrays.stream(certificate.verdict().lists()).map(Arrays::toString).toList(),
        "a derivative");
    return certificate;
  }

  /** The judges take an automaton by its transitions, and so never see its size. */
  private static AutomatonCertificate wellFormed(AutomatonCertificate certificate) {
    AutomatonCertificate.Automaton automaton = certificate.verdict();
    List<Integer> accepting = Arrays.stream(automaton.accepting()).boxed().toList();
    FormRules.requireDistinct(accepting, "an accepting state");
    FormRules.requireDistinct(
        Arrays.stream(automaton.transitions()).map(Arrays::toString).toList(), "a transition");
    Stream<Integer> ends =
        Arrays.stream(automaton.transitions()).flatMap(row -> Stream.of(row[0], row[2]));
    Unstatable.unless(
        automaton.states() == certificate.witness().labels().length
            && Stream.concat(accepting.stream(), ends)
                .allMatch(state -> state < automaton.states()),
        "the automaton has another number of states");
    return certificate;
  }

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
