package org.tracecert.api;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.questions.programs.RunQuestion;

/**
 * In which states can a While program end, and can an assertion fail? This is the command {@code
 * run}.
 */
public final class RunQuery extends Query<RunQuery, RunResult> {
  private final Document program;
  private final List<String> initial = new ArrayList<>();
  private ReorderingModel model = ReorderingModel.WHILE;
  private @Nullable Document relation;
  private boolean reduce = true;

  private RunQuery(Document program) {
    this.program = program;
  }

  public static RunQuery of(Path program) {
    return of(Document.of(program));
  }

  public static RunQuery of(Document program) {
    return new RunQuery(program);
  }

  /**
   * {@code while}, which is the default, {@code sc}, {@code tso} or {@code armv8}. It replaces a
   * relation.
   */
  public RunQuery model(String name) {
    model = OptionWords.of(ReorderingModel.class, name);
    relation = null;
    return this;
  }

  /**
   * Reorders just what this {@code .rel} file allows, in place of a model, as {@code --relation}.
   */
  public RunQuery relation(Path file) {
    return relation(Document.of(file));
  }

  /** As {@link #relation(Path)}. */
  public RunQuery relation(Document file) {
    relation = file;
    return this;
  }

  /** Gives a variable its first value, as {@code --init}. Other variables start at 0. */
  public RunQuery initial(String variable, long value) {
    return initial(variable, BigInteger.valueOf(value));
  }

  /** As {@link #initial(String, long)}, for a value of any size that the command takes. */
  public RunQuery initial(String variable, BigInteger value) {
    initial.add(variable + "=" + value);
    return this;
  }

  /** Searches without partial-order reduction, as {@code --no-por}. */
  public RunQuery withoutReduction() {
    reduce = false;
    return this;
  }

  @Override
  Binding<?, RunResult> bind(Documents documents) {
    return new Binding<>(
        new RunQuestion(
            documents.open(program),
            model,
            relation == null ? null : documents.open(relation),
            List.copyOf(initial),
            reduce),
        RunResult::new);
  }
}
