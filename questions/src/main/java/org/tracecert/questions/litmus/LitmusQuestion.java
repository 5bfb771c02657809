package org.tracecert.questions.litmus;

import java.util.List;
import java.util.function.Supplier;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.engines.litmus.LitmusEngine;
import org.tracecert.engines.litmus.UnsupportedExecution;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusFile;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** Which final states does a model allow a litmus test? */
public record LitmusQuestion(TestFile test, LitmusOptions options)
    implements Question<LitmusAnswer> {
  @Override
  public List<Input> inputs() {
    return List.of(test.input());
  }

  @Override
  public Posed<LitmusAnswer> read() {
    long start = System.nanoTime();
    LitmusFile file = options.read(test.open());
    long reading = System.nanoTime() - start;
    return new Posed<>(file.problem(), budget -> search(file, reading, budget));
  }

  private static LitmusAnswer search(LitmusFile file, long reading, Budget budget) {
    long start = System.nanoTime();
    LitmusCertificate certificate = located(file, () -> LitmusEngine.solve(file.problem(), budget));
    return new LitmusAnswer(certificate, file, reading + System.nanoTime() - start);
  }

  /** Runs an engine, and reports what it refuses at the instruction's place in the file. */
  static <C> C located(LitmusFile file, Supplier<C> engine) {
    try {
      return engine.get();
    } catch (UnsupportedExecution e) {
      throw file.error(e.thread(), e.instruction(), e.getMessage());
    }
  }
}
