package org.tracecert.questions.expressions;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.tracecert.certificates.Certificate;
import org.tracecert.formats.Input;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.questions.Question;
import org.tracecert.questions.Rereader;

/**
 * Rereads a question about an expression.
 *
 * @param stated what a certificate states, which stands in for any part that no file gives
 */
record ExpressionRereader<C extends Certificate>(
    boolean hasWord,
    Function<C, Specification> stated,
    BiFunction<C, ExpressionSource, Question<?>> asking)
    implements Rereader<C> {
  @Override
  public Question<?> question(C certificate, List<Input> files) {
    return asking.apply(certificate, ExpressionFiles.of(stated.apply(certificate), hasWord, files));
  }

  @Override
  public Optional<String> notReread(C certificate, List<Input> files) {
    return ExpressionFiles.of(stated.apply(certificate), hasWord, files).missing(hasWord);
  }
}
