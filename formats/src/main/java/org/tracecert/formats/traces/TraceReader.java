package org.tracecert.formats.traces;

import java.util.List;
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

/** Reads the problems of {@code equiv} and {@code normalize}. The relation decides the format. */
public sealed interface TraceReader {
  record Pair(EquivalenceProblem problem, TraceFile left, TraceFile right) {}

  record Single(NormalFormProblem problem, TraceFile file) {}

  Pair equivalence(Input left, Input right);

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

  /** Recorded executions. Two are read side by side, on two cores. */
  record Logs(LogRelation relation, Ignored ignored) implements TraceReader {
    @Override
    public Pair equivalence(Input left, Input right) {
      try (Task<LogFile> second = Task.start(() -> read(right))) {
        LogFile one = read(left);
        LogFile other = second.result();
        LogFile.warnOfUnusedPatterns(List.of(one, other));
        return new Pair(
            new EquivalenceProblem.Logs(relation, ignored, one.log(), other.log()), one, other);
      }
    }

    @Override
    public Single normalForm(NormalFormProblem.Form form, Input input) {
      LogFile file = read(input);
      LogFile.warnOfUnusedPatterns(List.of(file));
      return new Single(new NormalFormProblem.Recorded(form, relation, ignored, file.log()), file);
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
    public Single normalForm(NormalFormProblem.Form form, Input input) {
      WordFile file = WordFile.read(input, relation.letters());
      return new Single(new NormalFormProblem.Word(form, relation, file.word()), file);
    }
  }
}
