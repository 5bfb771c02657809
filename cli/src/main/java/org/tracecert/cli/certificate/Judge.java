package org.tracecert.cli.certificate;

import java.time.Duration;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.agda.Agda;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.cli.Questions;
import org.tracecert.smt.Script;
import org.tracecert.smt.Z3;

/** Puts one certificate to the judges beside the checker. */
record Judge(Certificate certificate, boolean checked) {
  Script script() {
    return state(() -> Questions.supportFor(certificate).smt(certificate), Script::unprovable);
  }

  AgdaClaim agdaClaim() {
    return state(() -> Questions.supportFor(certificate).agda(certificate), AgdaClaim::unprovable);
  }

  /** Returns in words what Z3 confirms. */
  String askZ3(@Nullable Duration timeout) {
    Script script = script();
    return report("Z3", "smt", script.scope(), Z3.judge(script, timeout));
  }

  /** Returns in words what Agda confirms. */
  String askAgda(@Nullable Duration timeout) {
    AgdaClaim claim = agdaClaim();
    return report("Agda", "agda", claim.scope(), Agda.judge(claim, timeout));
  }

  /** An encoder may stumble over an unchecked certificate, which then proves nothing. */
  private <T> T state(Supplier<T> encoder, Function<String, T> unprovable) {
    try {
      return encoder.get();
    } catch (RuntimeException e) {
      if (checked || e instanceof NoOpinion) {
        throw e;
      }
      return unprovable.apply("The certificate cannot be stated: " + e.getMessage());
    }
  }

  private String report(String name, String rule, Scope scope, Opinion opinion) {
    if (opinion == Opinion.REJECTS) {
      throw new Rejection(
          rule,
          name
              + " rejects the proof that "
              + Printable.line(scope.confirmed())
              + (checked ? ", although the checker accepts it" : ""));
    }
    String words = name + " confirms " + Printable.line(scope.words());
    if (!checked && !scope.isWhole()) {
      throw new NoOpinion(words);
    }
    return words;
  }
}
