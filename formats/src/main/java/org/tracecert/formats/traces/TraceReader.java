package org.tracecert.formats.traces;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.formats.Input;
import org.tracecert.formats.TraceFile;
import org.tracecert.formats.logs.LogFile;
import org.tracecert.formats.relations.WordFile;

/**
 * Reads the problems of {@code equiv}, {@code classes} and {@code normalize}. The relation decides
 * the format.
 */
public sealed interface TraceReader {
  record Pair(EquivalenceProblem problem, TraceFile left, TraceFile right) {}

  record Single(NormalFormProblem problem, TraceFile file) {}

  record Many(ClassesProblem problem, List<? extends TraceFile> files) {}

  Pair equivalence(Input left, Input right);

  Many classes(List<Input> runs);

  Single normalForm(NormalFormProblem.Form form, Input input);

  /** The reader with the choices that this problem states. */
  static TraceReader of(EquivalenceProblem problem) {
    return problem instanceof EquivalenceProblem.Logs logs
        ? new Logs(logs.relation(), logs.ignored())
        : new Words(((EquivalenceProblem.Words) problem).relation());
  }

  /** The reader with the choices that this problem states. */
  static TraceReader of(NormalFormProblem problem) {
    return problem instanceof NormalFormProblem.Recorded recorded
        ? new Logs(recorded.relation(), recorded.ignored())
        : new Words(((NormalFormProblem.Word) problem).relation());
  }

  /** The reader with the choices that this problem states. */
  static TraceReader of(ClassesProblem problem) {
    return problem instanceof ClassesProblem.Logs logs
        ? new Logs(logs.relation(), logs.ignored())
        : new Words(((ClassesProblem.Words) problem).relation());
  }

  /** Recorded executions. Several are read side by side, on two cores. */
  record Logs(LogRelation relation, Ignored ignored) implements TraceReader {
    @Override
    public Pair equivalence(Input left, Input right) {
      List<LogFile> files = readAll(List.of(left, right));
      LogFile one = files.get(0);
      LogFile other = files.get(1);
      return new Pair(
          new EquivalenceProblem.Logs(relation, ignored, one.log(), other.log()), one, other);
    }

    @Override
    public Many classes(List<Input> runs) {
      List<LogFile> files = readAll(runs);
      return new Many(
          new ClassesProblem.Logs(relation, ignored, files.stream().map(LogFile::log).toList()),
          files);
    }

    @Override
    public Single normalForm(NormalFormProblem.Form form, Input input) {
      LogFile file = read(input);
      LogFile.warnOfUnusedPatterns(List.of(file));
      return new Single(new NormalFormProblem.Recorded(form, relation, ignored, file.log()), file);
    }

    private List<LogFile> readAll(List<Input> inputs) {
      int half = inputs.size() / 2;
      try (Task<List<LogFile>> rest =
          Task.start(() -> inputs.stream().skip(half).map(this::read).toList())) {
        List<LogFile> files = new ArrayList<>(inputs.stream().limit(half).map(this::read).toList());
        files.addAll(rest.result());
        LogFile.warnOfUnusedPatterns(files);
        return files;
      }
    }

    private LogFile read(Input input) {
      return LogFile.read(input, relation, ignored);
    }
  }

  /** Words over the alphabet of a {@code .rel} file. */
  record Words(Relation relation) implements TraceReader {
    @Override
    public Pair equivalence(Input left, Input right) {
      WordFile one = WordFile.read(left, relation.letters());
      WordFile other = WordFile.read(right, relation.letters());
      return new Pair(new EquivalenceProblem.Words(relation, one.word(), other.word()), one, other);
    }

    @Override
    public Many classes(List<Input> runs) {
      List<WordFile> files =
          runs.stream().map(run -> WordFile.read(run, relation.letters())).toList();
      return new Many(
          new ClassesProblem.Words(relation, files.stream().map(WordFile::word).toList()), files);
    }

    @Override
    public Single normalForm(NormalFormProblem.Form form, Input input) {
      WordFile file = WordFile.read(input, relation.letters());
      return new Single(new NormalFormProblem.Word(form, relation, file.word()), file);
    }
  }
}
