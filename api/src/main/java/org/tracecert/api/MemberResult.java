package org.tracecert.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.questions.Result;
import org.tracecert.questions.expressions.MemberAnswer;

/** The answer to a {@link MemberQuery}. */
public final class MemberResult extends QueryResult {
  private final MemberAnswer answer;

  MemberResult(Result.Answered<MemberAnswer> result) {
    super(result);
    answer = result.answer();
  }

  public boolean member() {
    return passed();
  }

  /** For a member, the expression's own word that the given one is a reordering of. */
  public Optional<List<String>> source() {
    Alphabet alphabet = answer.certificate().problem().alphabet();
    return answer.certificate().witness() instanceof Derivation derivation
        ? Optional.of(Arrays.stream(derivation.source()).mapToObj(alphabet::name).toList())
        : Optional.empty();
  }

  /** A sentence that says why the word is a member, or where it fails. */
  public String reason() {
    return answer.reason();
  }

  @Override
  public String explanation() {
    return verdict() + "\n" + reason();
  }
}
