package org.tracecert.questions.equivalence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.engines.equivalence.ClassesEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;
import org.tracecert.formats.logs.RunFiles;
import org.tracecert.formats.traces.TraceReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** Which of these runs are equivalent? Folders are expanded when the question is made. */
public final class ClassesQuestion implements Question<ClassesAnswer> {
  private final String name;
  private final List<Input> runs;
  private final RelationChoice relation;
  private final Ignored ignored;
  private final boolean rename;

  public ClassesQuestion(
      List<Input> filesAndFolders, RelationChoice relation, Ignored ignored, boolean rename) {
    if (filesAndFolders.isEmpty()) {
      throw new InputException("there is no run to group");
    }
    this.name = filesAndFolders.get(0).argument();
    this.runs = RunFiles.expand(filesAndFolders);
    this.relation = relation;
    this.ignored = ignored;
    this.rename = rename;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Input> inputs() {
    return relation.after(runs.toArray(Input[]::new));
  }

  @Override
  public Posed<ClassesAnswer> read() {
    TraceReader.Many read = relation.reader(ignored, rename).classes(runs);
    List<String> names = runs.stream().map(Input::argument).toList();
    List<EventListing> events = read.files().stream().map(EventListing::of).toList();
    if (rename && read.problem() instanceof ClassesProblem.Logs logs) {
      return new Posed<>(
          new RenamedClassesCertificate.Problem(logs),
          budget -> new ClassesAnswer(ClassesEngine.groupRenamed(logs, budget), names, events));
    }
    return new Posed<>(
        read.problem(),
        budget ->
            new ClassesAnswer(
                relation.ifCoherent(budget, () -> ClassesEngine.group(read.problem(), budget)),
                names,
                events));
  }

  /** Runs of one program have the same slips, so each cause is given for the first run with it. */
  @Override
  public List<Warning> warnings() {
    Map<String, List<Warning>> byCause = new LinkedHashMap<>();
    for (Warning warning : Question.super.warnings()) {
      String kind = warning.cause().replaceAll("'[^']*'| at .*| \\(and .*|[0-9]+", "");
      byCause.computeIfAbsent(kind, unused -> new ArrayList<>()).add(warning);
    }
    return byCause.values().stream()
        .map(
            alike ->
                alike.size() == 1
                    ? alike.get(0)
                    : new Warning(
                        alike.get(0).place(),
                        alike.get(0).cause()
                            + " (the first of "
                            + alike.size()
                            + " such warnings)"))
        .toList();
  }
}
