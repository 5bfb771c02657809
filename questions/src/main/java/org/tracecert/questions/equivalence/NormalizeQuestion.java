package org.tracecert.questions.equivalence;

import java.util.List;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.traces.TraceReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** What is the canonical representative of an execution's class? */
public record NormalizeQuestion(
    Input trace, NormalFormProblem.Form form, RelationChoice relation, Ignored ignored)
    implements Question<NormalizeAnswer> {
  @Override
  public String name() {
    return trace.argument();
  }

  @Override
  public List<Input> inputs() {
    return relation.after(trace);
  }

  @Override
  public Posed<NormalizeAnswer> read() {
    TraceReader.Single read = relation.reader(ignored).normalForm(form, trace);
    return new Posed<>(
        read.problem(),
        budget ->
            new NormalizeAnswer(
                relation.ifCoherent(budget, () -> TraceEngine.normalize(read.problem(), budget)),
                EventListing.of(read.file())));
  }
}
