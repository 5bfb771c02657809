package org.tracecert.questions.equivalence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.relations.RelationReader;
import org.tracecert.formats.traces.TraceReader;
import org.tracecert.questions.Question;
import org.tracecert.questions.Rereader;

/**
 * Rereads a question about words or recorded executions. The relation's file comes last, or is told
 * by its ending {@code .rel}. Without it, the files are read as the certificate states.
 *
 * @param stated the reader with the choices that a certificate states
 */
record TraceRereader<C extends Certificate>(
    int traceCount, Function<C, TraceReader> stated, Asking<C> asking) implements Rereader<C> {
  interface Asking<C> {
    Question<?> of(C certificate, List<Input> traces, RelationChoice relation, Ignored ignored);
  }

  @Override
  public Question<?> question(C certificate, List<Input> files) {
    TraceReader reader = stated.apply(certificate);
    if (reader instanceof TraceReader.Logs logs && files.size() == traceCount) {
      return asking.of(
          certificate, files, new RelationChoice.BuiltIn(logs.relation()), logs.ignored());
    }
    if (reader instanceof TraceReader.Words words && files.size() == traceCount) {
      return asking.of(
          certificate, files, new RelationChoice.Stated(words.relation()), Ignored.NOTHING);
    }
    if (reader instanceof TraceReader.Logs || files.size() != traceCount + 1) {
      String needed =
          (traceCount == 1 ? "one file" : "the left and the right file")
              + (reader instanceof TraceReader.Words ? ", and the .rel file" : "");
      throw new InputException("--against needs " + needed + " for this certificate");
    }
    Input relation =
        files.stream()
            .filter(file -> file.name().endsWith(".rel"))
            .findFirst()
            .orElse(files.get(traceCount));
    List<Input> traces = new ArrayList<>(files);
    traces.remove(relation);
    return asking.of(certificate, traces, asWritten(relation), Ignored.NOTHING);
  }

  /** A relation that is not symmetric is no error here: it is just not the certificate's. */
  static RelationChoice asWritten(Input relation) {
    return new RelationChoice.Stated(RelationReader.read(relation).relation());
  }

  @Override
  public Optional<String> notReread(C certificate, List<Input> files) {
    return stated.apply(certificate) instanceof TraceReader.Words && files.size() == traceCount
        ? Optional.of("the relation")
        : Optional.empty();
  }
}
