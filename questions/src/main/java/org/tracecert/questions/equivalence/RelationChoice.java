package org.tracecert.questions.equivalence;

import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.IncoherentRelation;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.relations.RelationReader;
import org.tracecert.formats.traces.TraceReader;

/** The independence relation that a user has chosen. It also decides how executions are read. */
public sealed interface RelationChoice {
  /** A built-in name, or else the name of a {@code .rel} file. */
  static RelationChoice named(String name, Function<String, Input> opener) {
    return JsonNames.constant(LogRelation.class, name)
        .<RelationChoice>map(BuiltIn::new)
        .orElseGet(() -> new InFile(opener.apply(name)));
  }

  /** The relation as the problem of deciding its coherence. */
  RelationCertificate.Problem read();

  /** The given inputs, and the relation's file if it has one. */
  default List<Input> after(Input... inputs) {
    return List.of(inputs);
  }

  default TraceReader reader(Ignored ignored) {
    RelationCertificate.Problem relation = read();
    return relation instanceof RelationCertificate.BuiltIn builtIn
        ? new TraceReader.Logs(builtIn.relation(), ignored)
        : new TraceReader.Words(((RelationCertificate.Table) relation).relation());
  }

  /** The reader for a question that may rename. The letters of a word have no names in them. */
  default TraceReader reader(Ignored ignored, boolean rename) {
    TraceReader reader = reader(ignored);
    if (rename && reader instanceof TraceReader.Words) {
      throw new InputException(
          "--rename is for recorded executions, not for words with a .rel file");
    }
    return reader;
  }

  /** Runs an engine. If it refuses the relation, says which letters and context are to blame. */
  default <T> T ifCoherent(Budget budget, Supplier<T> engine) {
    return engine.get();
  }

  /** A relation on the events of recorded executions. */
  record BuiltIn(LogRelation relation) implements RelationChoice {
    @Override
    public RelationCertificate.Problem read() {
      return new RelationCertificate.BuiltIn(relation);
    }
  }

  /** A relation on letters that has been read already, or that a certificate states. */
  record Stated(Relation relation) implements RelationChoice {
    @Override
    public RelationCertificate.Problem read() {
      return new RelationCertificate.Table(relation);
    }
  }

  /** A relation on letters, in a {@code .rel} file. */
  record InFile(Input file) implements RelationChoice {
    @Override
    public RelationCertificate.Problem read() {
      if (file.path().filter(Files::notExists).isPresent()) {
        throw file.error(1, 1, "no such file; the built-in relations are memory and tso");
      }
      return new RelationCertificate.Table(RelationReader.read(file).symmetric());
    }

    @Override
    public List<Input> after(Input... inputs) {
      return Stream.concat(Stream.of(inputs), Stream.of(file)).toList();
    }

    @Override
    public <T> T ifCoherent(Budget budget, Supplier<T> engine) {
      try {
        return engine.get();
      } catch (IncoherentRelation e) {
        RelationCertificate why =
            Checked.byChecking(TraceEngine.examine(read(), budget)).certificate();
        throw file.error(
            1,
            1,
            "the relation is incoherent, so no answer under it would be sound: "
                + String.join(" ", IncoherenceExample.lines(why)));
      }
    }
  }
}
