package org.tracecert.questions.examination;

import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.smt.Script;

/** A judge beside the checker. */
public enum Judge {
  SMT("Z3") {
    @Override
    EncodedClaim state(Certificate certificate) {
      return new EncodedClaim.ForSolver(QuestionKinds.of(certificate).smt().apply(certificate));
    }

    @Override
    public EncodedClaim unprovable(String reason) {
      return new EncodedClaim.ForSolver(Script.unprovable(reason));
    }
  },
  AGDA("Agda") {
    @Override
    EncodedClaim state(Certificate certificate) {
      return new EncodedClaim.ForAgda(QuestionKinds.of(certificate).agda().apply(certificate));
    }

    @Override
    public EncodedClaim unprovable(String reason) {
      return new EncodedClaim.ForAgda(AgdaClaim.unprovable(reason));
    }
  };

  private final String title;

  Judge(String title) {
    this.title = title;
  }

  abstract EncodedClaim state(Certificate certificate);

  /** What a certificate that states no claim becomes. This judge refuses it. */
  public abstract EncodedClaim unprovable(String reason);

  /** An encoder may stumble over an unchecked certificate, which then proves nothing. */
  EncodedClaim encode(Certificate certificate, boolean checked) {
    try {
      return state(certificate);
    } catch (RuntimeException e) {
      if (checked || e instanceof NoOpinion) {
        throw e;
      }
      return unprovable("The certificate cannot be stated: " + e.getMessage());
    }
  }

  /** Returns in words what this judge confirms. */
  String ask(Certificate certificate, boolean checked, @Nullable Duration timeout) {
    EncodedClaim claim = encode(certificate, checked);
    Scope scope = claim.scope();
    if (claim.judge(timeout) == Opinion.REJECTS) {
      throw new Rejection(
          name().toLowerCase(Locale.ROOT),
          title
              + " rejects the proof that "
              + Printable.line(scope.confirmed())
              + (checked ? ", although the checker accepts it" : ""));
    }
    String words = title + " confirms " + Printable.line(scope.words());
    if (!checked && !scope.isWhole()) {
      throw new NoOpinion(words);
    }
    return words;
  }
}
