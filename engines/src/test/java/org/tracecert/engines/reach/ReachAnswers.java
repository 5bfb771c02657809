package org.tracecert.engines.reach;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.locks.LocksReader;

/** Short ways to read programs and ask about them. */
public final class ReachAnswers {
  /** Every kind of statement, with a parameter that hides a global lock, and a bystander. */
  public static final String EVERYTHING =
      """
      lock a, b
      proc swap(b, c) { again: loop { acq b; acq c; rel b; x: rel c }; either { call swap(c, b) } or { } }
      process idle(l) { skip }
      thread Bystander { z: acq a }
      thread T0 { spawn idle(new); either { forever { skip } } or { call swap(a, b) } }
      thread T1 { forever { either { skip } or { acq b; y: rel b } } }
      """;

  private ReachAnswers() {}

  public static LockProgram read(String text) {
    return LocksReader.read(Input.ofText("test.locks", text)).program();
  }

  public static Path example(String name) {
    return Path.of("examples", "reach", name + ".locks");
  }

  public static LockProgram readExample(String name) {
    return LocksReader.read(Input.of(example(name))).program();
  }

  /** A program whose only run to T0:x and T1:y makes 2 to the power of {@code depth} calls. */
  public static String doubling(int depth) {
    return IntStream.range(0, depth)
            .mapToObj(i -> "proc p%d { call p%d; call p%2$d }\n".formatted(i, i + 1))
            .collect(Collectors.joining())
        + "lock a\nproc p%d { acq a; rel a }\n".formatted(depth)
        + "thread T0 { call p0; x: skip }\nthread T1 { acq a; y: rel a }\n";
  }

  /** Asks about a label of T0 and a label of T1. */
  public static ReachCertificate solve(LockProgram program, String first, String second) {
    return ReachSolver.solve(
        new ReachProblem(program, new Location("T0", first), new Location("T1", second)),
        Budget.unlimited());
  }

  public static AllPairsCertificate solveAll(LockProgram program) {
    return ReachSolver.solveAll(new AllPairsCertificate.Problem(program), Budget.unlimited());
  }
}
