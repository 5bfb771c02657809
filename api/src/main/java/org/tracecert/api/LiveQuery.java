package org.tracecert.api;

import java.nio.file.Path;
import java.util.function.Function;
import org.tracecert.questions.live.LiveQuestion;
import org.tracecert.questions.live.ObjectiveChoice;

/** Has a lock program a strongly fair run with an objective? This is the command {@code live}. */
public final class LiveQuery extends Query<LiveQuery, LiveResult> {
  private final Document program;
  private final Function<Documents, ObjectiveChoice> objective;
  private boolean finite;

  private LiveQuery(Document program, Function<Documents, ObjectiveChoice> objective) {
    this.program = program;
    this.objective = objective;
  }

  /**
   * The objective is written as for {@code --find}: {@code deadlock}, {@code blocked}, {@code
   * blocked:PROCESS}, {@code starves:PROCESS:LABEL} or {@code automaton:FILE}.
   */
  public static LiveQuery of(Path program, String objective) {
    return of(Document.of(program), objective);
  }

  /** As {@link #of(Path, String)}. */
  public static LiveQuery of(Document program, String objective) {
    return new LiveQuery(
        program,
        documents ->
            ObjectiveChoice.named(objective, file -> documents.open(Document.of(Path.of(file)))));
  }

  /** The objective is a tree automaton in the {@code .pta} format. */
  public static LiveQuery of(Document program, Document automaton) {
    return new LiveQuery(
        program, documents -> new ObjectiveChoice.InFile(documents.open(automaton)));
  }

  /** Allows only runs with finitely many spawns, as {@code --finite}. */
  public LiveQuery finite() {
    finite = true;
    return this;
  }

  @Override
  Binding<?, LiveResult> bind(Documents documents) {
    return new Binding<>(
        new LiveQuestion(documents.open(program), objective.apply(documents), finite),
        LiveResult::new);
  }
}
