package org.tracecert.smt;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import com.microsoft.z3.Version;
import com.microsoft.z3.Z3Exception;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;

/** Z3 as a judge. Its native library is loaded by the first call. */
public final class Z3 {
  private Z3() {}

  /** The version of the library, if it can be loaded. */
  public static Optional<String> version() {
    try {
      return Optional.of(Version.getString());
    } catch (LinkageError e) {
      return Optional.empty();
    }
  }

  /**
   * Answers the script's own text, the one that other solvers get.
   *
   * @throws NoOpinion if Z3 cannot be loaded, runs out of time or memory, or gives up
   */
  public static Opinion judge(Script script, @Nullable Duration timeout) {
    try (Context context = new Context()) {
      Solver solver = context.mkSolver(script.logic());
      if (timeout != null) {
        Params limits = context.mkParams();
        limits.add("timeout", (int) Math.max(1, Math.min(Integer.MAX_VALUE, timeout.toMillis())));
        solver.setParameters(limits);
      }
      solver.add(context.parseSMTLIB2String(script.text(), null, null, null, null));
      Status status = solver.check();
      Script.Doubt doubt = script.doubt();
      if (status == Status.SATISFIABLE && doubt != null) {
        solver.add(new BoolExpr[] {context.mkNot(context.mkBoolConst(doubt.symbol()))});
        status = solver.check();
        if (status == Status.UNSATISFIABLE) {
          throw new NoOpinion("Z3 gave up: " + doubt.reason());
        }
      }
      return switch (status) {
        case UNSATISFIABLE -> Opinion.ACCEPTS;
        case SATISFIABLE -> Opinion.REJECTS;
        case UNKNOWN -> throw new NoOpinion("Z3 gave up: " + solver.getReasonUnknown());
      };
    } catch (LinkageError e) {
      throw new NoOpinion(
          "Z3 cannot be loaded here (" + e + "); export --to smtlib works with any solver");
    } catch (Z3Exception e) {
      if (String.valueOf(e.getMessage()).contains("memory")) {
        throw new NoOpinion("Z3 ran out of memory");
      }
      throw e;
    }
  }
}
