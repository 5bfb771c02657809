package org.tracecert.questions.examination;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.agda.Agda;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaProgram;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.engines.LimitReached;
import org.tracecert.lean.LeanClaim;
import org.tracecert.lean.LeanExports;
import org.tracecert.lean.LeanProgram;
import org.tracecert.smt.Script;
import org.tracecert.smt.Z3;

/** A judge beside the checker. */
public enum Judge {
  SMT("Z3") {
    @Override
    public Optional<String> version() {
      return Z3.version();
    }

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
    public Optional<String> version() {
      return AgdaProgram.version();
    }

    @Override
    EncodedClaim state(Certificate certificate) {
      return new EncodedClaim.ForAgda(
          Agda.feasible(QuestionKinds.of(certificate).agda().apply(certificate)));
    }

    @Override
    public EncodedClaim unprovable(String reason) {
      return new EncodedClaim.ForAgda(AgdaClaim.unprovable(reason));
    }
  },
  LEAN("Lean") {
    @Override
    public Optional<String> version() {
      return LeanProgram.version();
    }

    @Override
    EncodedClaim state(Certificate certificate) {
      return new EncodedClaim.ForLean(LeanExports.of(certificate));
    }

    @Override
    public EncodedClaim unprovable(String reason) {
      return new EncodedClaim.ForLean(LeanClaim.unprovable(reason));
    }
  };

  private final String title;

  Judge(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** The version of the judge on this machine, if it can be run. */
  public abstract Optional<String> version();

  abstract EncodedClaim state(Certificate certificate);

  /** What a certificate that states no claim becomes. This judge refuses it. */
  public abstract EncodedClaim unprovable(String reason);

  /** An encoder may stumble over an unchecked certificate, which then proves nothing. */
  EncodedClaim encode(Certificate certificate, boolean checked) {
    try {
      return state(certificate);
    } catch (LimitReached e) {
      throw new NoOpinion(title + "'s claim is past a limit: " + e.getMessage());
    } catch (RuntimeException e) {
      if (checked || e instanceof NoOpinion) {
        throw e;
      }
      return unprovable("The certificate cannot be stated: " + e.getMessage());
    }
  }

  /** As {@link #ask} for a checked certificate, but having no opinion is a report too. */
  JudgeReport report(Certificate certificate, @Nullable Duration timeout) {
    try {
      return ask(certificate, true, timeout);
    } catch (NoOpinion e) {
      return new JudgeReport(
          this,
          JudgeReport.Extent.NOTHING,
          title + " has no opinion: " + Printable.line(String.valueOf(e.getMessage())));
    }
  }

  /** Returns what this judge confirms. */
  JudgeReport ask(Certificate certificate, boolean checked, @Nullable Duration timeout) {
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
    String words = title + " confirms " + Printable.line(scope.words()) + claim.proviso();
    if (!checked && !scope.isWhole()) {
      throw new NoOpinion(words);
    }
    return new JudgeReport(
        this, scope.isWhole() ? JudgeReport.Extent.WHOLE : JudgeReport.Extent.PART, words);
  }
}
