package org.tracecert.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.robustness.RobustQuestion;

/**
 * Can store buffers break a program, and where do fences go? This is the command {@code robust}.
 */
public final class RobustQuery extends Query<RobustQuery, RobustResult> {
  private final Function<Documents, TestFile> program;
  private final Buffering model;
  private RobustQuestion.Method method = RobustQuestion.Method.TWO_HEADS;
  private boolean fences;
  private boolean allThreads;

  private RobustQuery(Function<Documents, TestFile> program, String model) {
    this.program = program;
    this.model = OptionWords.of(Buffering.class, model.toLowerCase(Locale.ROOT));
  }

  /**
   * The program is in While, in Trencher's format or an x86 litmus test, and the model is {@code
   * tso} or {@code pso}.
   */
  public static RobustQuery of(Path program, String model) {
    return of(Document.of(program), model);
  }

  public static RobustQuery of(Document program, String model) {
    return new RobustQuery(documents -> new TestFile(documents.open(program), null), model);
  }

  /** A query for each program of these files, folders and {@code @lists}, which are listed now. */
  public static List<RobustQuery> each(String model, Path... programs) {
    return Calls.run(() -> new Documents().tests(Stream.of(programs).map(Document::of).toList()))
        .stream()
        .map(program -> new RobustQuery(documents -> program, model))
        .toList();
  }

  /** Asks for a smallest set of fences that makes the program robust, as {@code --fences}. */
  public RobustQuery fences() {
    fences = true;
    return this;
  }

  /** Asks for a larger proof that needs one theorem fewer, as {@code --all-threads}. */
  public RobustQuery allThreads() {
    allThreads = true;
    return this;
  }

  /** Chooses {@code two-heads}, the default, or {@code three-heads}, as {@code --method}. */
  public RobustQuery method(String name) {
    method = OptionWords.of(RobustQuestion.Method.class, name);
    return this;
  }

  @Override
  Binding<?, RobustResult> bind(Documents documents) {
    return new Binding<>(
        new RobustQuestion(program.apply(documents), model, method, fences, allThreads),
        RobustResult::new);
  }
}
