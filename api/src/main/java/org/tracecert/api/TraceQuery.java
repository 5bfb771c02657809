package org.tracecert.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.questions.equivalence.RelationChoice;

/** A query about words or recorded executions, with the options that say how they are read. */
public abstract class TraceQuery<Q extends TraceQuery<Q, R>, R extends QueryResult>
    extends Query<Q, R> {
  private Function<Documents, RelationChoice> relation = named("memory");
  private boolean ignoreLocations;
  private final Set<Op> ignoredOps = EnumSet.noneOf(Op.class);

  private boolean ignoreValues;
  private final Set<String> ignoredVariables = new TreeSet<>();
  private final Set<String> ignoredLocks = new TreeSet<>();

  TraceQuery() {}

  /** {@code memory}, which is the default, {@code tso}, or the name of a {@code .rel} file. */
  public final Q relation(String name) {
    relation = named(name);
    return self();
  }

  /** A relation on letters, in the format of a {@code .rel} file. The inputs are then words. */
  public final Q relation(Document table) {
    relation = documents -> new RelationChoice.InFile(documents.open(table));
    return self();
  }

  /** Reads every event's location as 0. */
  public final Q ignoreLocations() {
    ignoreLocations = true;
    return self();
  }

  /** Drops the events with these ops, such as {@code req} and {@code branch}. */
  public final Q ignore(String... ops) {
    Arrays.stream(ops).map(op -> OptionWords.of(Op.class, op)).forEach(ignoredOps::add);
    return self();
  }

  /** Reads every event without its value. */
  public final Q ignoreValues() {
    ignoreValues = true;
    return self();
  }

  /** Drops the events on variables whose whole name matches. A {@code *} stands for any text. */
  public final Q ignoreVariables(String... patterns) {
    ignoredVariables.addAll(List.of(patterns));
    return self();
  }

  /** Drops the events on locks whose whole name matches. A {@code *} stands for any text. */
  public final Q ignoreLocks(String... patterns) {
    ignoredLocks.addAll(List.of(patterns));
    return self();
  }

  final RelationChoice chosenRelation(Documents documents) {
    RelationChoice choice = relation.apply(documents);
    if (choice instanceof RelationChoice.InFile && !ignored().equals(Ignored.NOTHING)) {
      throw new BadInputException("only recorded executions have ops and locations to ignore");
    }
    return choice;
  }

  final Ignored ignored() {
    return new Ignored(
        ignoreLocations,
        List.copyOf(ignoredOps),
        ignoreValues,
        List.copyOf(ignoredVariables),
        List.copyOf(ignoredLocks));
  }

  static Function<Documents, RelationChoice> named(String name) {
    return documents ->
        RelationChoice.named(name, file -> documents.open(Document.of(Path.of(file))));
  }
}
