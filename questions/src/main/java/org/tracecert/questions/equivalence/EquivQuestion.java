package org.tracecert.questions.equivalence;

import java.util.List;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.traces.TraceReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** Are two executions the same up to reordering? */
public record EquivQuestion(Input left, Input right, RelationChoice relation, Ignored ignored)
    implements Question<EquivAnswer> {
  @Override
  public String name() {
    return left.argument();
  }

  @Override
  public List<Input> inputs() {
    return relation.after(left, right);
  }

  @Override
  public Posed<EquivAnswer> read() {
    TraceReader.Pair read = relation.reader(ignored).equivalence(left, right);
    return new Posed<>(
        read.problem(),
        budget ->
            new EquivAnswer(
                relation.ifCoherent(budget, () -> TraceEngine.compare(read.problem(), budget)),
                EventListing.of(read.left()),
                EventListing.of(read.right())));
  }
}
