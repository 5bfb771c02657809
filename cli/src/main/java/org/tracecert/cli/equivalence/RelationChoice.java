package org.tracecert.cli.equivalence;

import java.nio.file.Files;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.IncoherentRelation;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.relations.RelationReader;
import org.tracecert.formats.traces.TraceReader;

/** The value of {@code --relation}: a built-in name, or else a {@code .rel} file. */
public record RelationChoice(@Nullable LogRelation builtIn, Input file) {
  static RelationChoice of(String argument) {
    LogRelation builtIn = JsonNames.constant(LogRelation.class, argument).orElse(null);
    return new RelationChoice(builtIn, Input.named(argument));
  }

  /** The given inputs, and the relation's file if it has one. */
  public List<Input> after(Input... inputs) {
    return Stream.concat(Stream.of(inputs), builtIn == null ? Stream.of(file) : Stream.empty())
        .toList();
  }

  TraceReader reader(Ignored ignored) {
    return builtIn != null
        ? new TraceReader.Logs(builtIn, ignored)
        : new TraceReader.Words(table());
  }

  Relation table() {
    if (file.path().filter(Files::notExists).isPresent()) {
      throw file.error(1, 1, "no such file; the built-in relations are memory and tso");
    }
    return RelationReader.read(file).symmetric();
  }

  /** Runs an engine. If it refuses the relation, says which letters and context are to blame. */
  <T> T ifCoherent(Budget budget, Supplier<T> engine) {
    try {
      return engine.get();
    } catch (IncoherentRelation e) {
      RelationCertificate why = TraceEngine.examine(new RelationCertificate.Table(table()), budget);
      Checker.check(why);
      throw file.error(
          1,
          1,
          "the relation is incoherent, so no answer under it would be sound: "
              + String.join(" ", RelationText.lines(why)));
    }
  }
}
