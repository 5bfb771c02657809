package org.tracecert.api;

import java.nio.file.Path;
import java.util.function.Function;
import org.tracecert.questions.equivalence.RelationChoice;
import org.tracecert.questions.equivalence.RelationQuestion;

/** Is a relation consistent and coherent? This is the command {@code relation}. */
public final class RelationQuery extends Query<RelationQuery, RelationResult> {
  private final String name;
  private final Function<Documents, RelationChoice> relation;

  private RelationQuery(String name, Function<Documents, RelationChoice> relation) {
    this.name = name;
    this.relation = relation;
  }

  /** {@code memory}, {@code tso}, or the name of a {@code .rel} file. */
  public static RelationQuery of(String name) {
    return new RelationQuery(name, TraceQuery.named(name));
  }

  public static RelationQuery of(Path table) {
    return of(Document.of(table));
  }

  public static RelationQuery of(Document table) {
    return new RelationQuery(
        table.toString(), documents -> new RelationChoice.InFile(documents.open(table)));
  }

  @Override
  Binding<?, RelationResult> bind(Documents documents) {
    return new Binding<>(
        new RelationQuestion(name, relation.apply(documents)), RelationResult::new);
  }
}
