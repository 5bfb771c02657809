package org.tracecert.cli.equivalence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.relations.RelationReader;
import org.tracecert.formats.traces.TraceReader;

/** The files of {@code check --against}, for a question about words or recorded executions. */
record Against(TraceReader reader, List<Input> traces) {
  /**
   * The relation's file comes last, or is told by its ending {@code .rel}. Without it, the files
   * are read as the certificate states.
   */
  static Against of(List<Input> files, int traceCount, TraceReader stated) {
    if (files.size() == traceCount) {
      return new Against(stated, files);
    }
    boolean words = stated instanceof TraceReader.Words;
    if (!words || files.size() != traceCount + 1) {
      String needed =
          (traceCount == 1 ? "one file" : "the left and the right file")
              + (words ? ", and the .rel file" : "");
      throw new InputException("--against needs " + needed + " for this certificate");
    }
    List<Input> traces = new ArrayList<>(files);
    Input relation =
        files.stream()
            .filter(file -> file.name().endsWith(".rel"))
            .findFirst()
            .orElse(files.get(traceCount));
    traces.remove(relation);
    return new Against(new TraceReader.Words(RelationReader.read(relation).relation()), traces);
  }

  /** What these files leave unconfirmed, for {@code KindSupport.notReread}. */
  static Optional<String> notReread(List<Input> files, int traceCount, TraceReader stated) {
    return stated instanceof TraceReader.Words && files.size() == traceCount
        ? Optional.of("the relation")
        : Optional.empty();
  }
}
