package org.tracecert.questions.examination;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.tracecert.agda.Agda;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.judges.Opinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.formats.output.AtomicFile;
import org.tracecert.lean.Lean;
import org.tracecert.lean.LeanClaim;
import org.tracecert.smt.Script;
import org.tracecert.smt.Z3;

/** A certificate's claim in the language of one judge. */
public sealed interface EncodedClaim {
  Scope scope();

  Opinion judge(@Nullable Duration timeout);

  /** What a user trusts beyond the judge and the definitions, as words that end its statement. */
  default String proviso() {
    return "";
  }

  /**
   * The claim, or a part that is small enough to be written. Throws {@code NoOpinion} if none is.
   */
  default EncodedClaim exportable() {
    return this;
  }

  /** Writes the script or the folder, whole or not at all. */
  void writeTo(Path path) throws IOException;

  /** What a user learns who runs the judge on what was written. */
  String meaning();

  record ForSolver(Script script) implements EncodedClaim {
    @Override
    public Scope scope() {
      return script.scope();
    }

    @Override
    public Opinion judge(@Nullable Duration timeout) {
      return Z3.judge(script, timeout);
    }

    @Override
    public void writeTo(Path path) throws IOException {
      AtomicFile.write(path, script.text());
    }

    @Override
    public String meaning() {
      return "the answer unsat confirms " + scope().words();
    }
  }

  record ForAgda(AgdaClaim claim) implements EncodedClaim {
    @Override
    public Scope scope() {
      return claim.scope();
    }

    @Override
    public Opinion judge(@Nullable Duration timeout) {
      return Agda.judge(claim, timeout);
    }

    @Override
    public String proviso() {
      return Agda.compiles(claim)
          ? " (by its verified checker, compiled: GHC and the decoder are trusted too)"
          : "";
    }

    @Override
    public EncodedClaim exportable() {
      AgdaClaim written = claim.forTypeChecker();
      written.requireExportable();
      return new ForAgda(written);
    }

    @Override
    public void writeTo(Path path) throws IOException {
      claim.writeTo(path);
    }

    @Override
    public String meaning() {
      return "if 'agda Claim.agda' succeeds there, it proves " + scope().words();
    }
  }

  record ForLean(LeanClaim claim) implements EncodedClaim {
    @Override
    public Scope scope() {
      return claim.scope();
    }

    @Override
    public Opinion judge(@Nullable Duration timeout) {
      return Lean.judge(claim, timeout);
    }

    @Override
    public String proviso() {
      return " (" + claim.evaluator().words() + ")";
    }

    @Override
    public void writeTo(Path path) throws IOException {
      claim.writeTo(path);
    }

    @Override
    public String meaning() {
      return "if 'lake build' succeeds there, it prints the axioms used, and proves "
          + scope().words()
          + proviso();
    }
  }
}
