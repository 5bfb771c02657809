package org.tracecert.questions.expressions;

import java.util.List;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.engines.expressions.MembershipEngine;
import org.tracecert.formats.Input;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** Is a word in the language of an expression, up to reordering? */
public record MemberQuestion(ExpressionSource source) implements Question<MemberAnswer> {
  @Override
  public List<Input> inputs() {
    return source.inputs();
  }

  @Override
  public Posed<MemberAnswer> read() {
    MembershipCertificate.Problem problem = source.read().membership();
    return new Posed<>(
        problem, budget -> new MemberAnswer(MembershipEngine.solve(problem, budget)));
  }
}
