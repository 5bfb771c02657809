package org.tracecert.engines.live;

import java.nio.file.Path;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.live.AutomatonReader;
import org.tracecert.formats.live.ObjectiveReader;
import org.tracecert.formats.locks.LocksReader;

/** Asks questions about programs given as text. */
public final class LiveAnswers {
  private LiveAnswers() {}

  public static LockProgram program(String text) {
    return LocksReader.read(Input.ofText("test.locks", text)).program();
  }

  public static String example(String name) {
    return Input.of(Path.of("examples", "live", name)).text();
  }

  /** The objective is a built-in one, or the text of an automaton; {@code --finite} may follow. */
  public static LiveProblem problem(String text, String objective) {
    LockProgram program = program(text);
    Input input = Input.ofText("objective", objective.replace(" --finite", ""));
    return new LiveProblem(
        program,
        objective.contains("priority")
            ? AutomatonReader.read(input, program)
            : ObjectiveReader.read(input, program),
        objective.endsWith(" --finite"));
  }

  /** The engine's certificate, once the checker has accepted it. */
  public static LiveCertificate solve(LiveProblem problem) {
    LiveCertificate certificate = LiveEngine.solve(problem, Budget.unlimited());
    Checker.check(certificate);
    return certificate;
  }

  public static LiveCertificate solve(String program, String objective) {
    return solve(problem(program, objective));
  }

  static boolean found(String program, String objective) {
    return solve(program, objective).verdict() == LiveVerdict.FOUND;
  }
}
