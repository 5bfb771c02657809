package org.tracecert.questions.equivalence;

import java.util.List;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.traces.TraceReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** Are two executions the same up to reordering, and perhaps up to renaming? */
public record EquivQuestion(
    Input left, Input right, RelationChoice relation, Ignored ignored, boolean rename)
    implements Question<ComparisonAnswer> {
  @Override
  public String name() {
    return left.argument();
  }

  @Override
  public List<Input> inputs() {
    return relation.after(left, right);
  }

  @Override
  public Posed<ComparisonAnswer> read() {
    TraceReader.Pair read = relation.reader(ignored, rename).equivalence(left, right);
    EventListing one = EventListing.of(read.left());
    EventListing other = EventListing.of(read.right());
    if (rename && read.problem() instanceof EquivalenceProblem.Logs logs) {
      return new Posed<>(
          new RenamingCertificate.Problem(logs),
          budget -> new RenamingAnswer(TraceEngine.compareRenamed(logs, budget), one, other));
    }
    return new Posed<>(
        read.problem(),
        budget ->
            new EquivAnswer(
                relation.ifCoherent(budget, () -> TraceEngine.compare(read.problem(), budget)),
                one,
                other));
  }
}
