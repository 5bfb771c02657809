package org.tracecert.cli.equivalence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.relations.RelationReader;
import org.tracecert.formats.relations.WordFile;

/** The files of {@code check --against}, for a question about words or recorded executions. */
record Against(List<Input> traces, @Nullable Input relation) {
  /** The relation's file, if given, comes last, or is told by its ending {@code .rel}. */
  static Against of(List<Input> files, int traceCount, boolean words) {
    if (files.size() == traceCount) {
      return new Against(files, null);
    }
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
    return new Against(traces, relation);
  }

  /** The relation in the user's file. Without that file, the certificate's own. */
  Relation table(Relation stated) {
    return relation == null ? stated : RelationReader.read(relation).relation();
  }

  /** What these files leave unconfirmed, for {@code KindSupport.notReread}. */
  static Optional<String> notReread(List<Input> files, int traceCount, boolean words) {
    return words && files.size() == traceCount ? Optional.of("the relation") : Optional.empty();
  }

  List<String> word(int index, Relation table) {
    return WordFile.read(traces.get(index), table.letters()).word();
  }
}
