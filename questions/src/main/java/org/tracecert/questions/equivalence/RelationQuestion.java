package org.tracecert.questions.equivalence;

import java.util.List;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.formats.Input;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** Is a relation consistent and coherent, and so fit for equivalence and normal forms? */
public record RelationQuestion(@Override String name, RelationChoice relation)
    implements Question<RelationAnswer> {
  @Override
  public List<Input> inputs() {
    return relation.after();
  }

  @Override
  public Posed<RelationAnswer> read() {
    RelationCertificate.Problem problem = relation.read();
    return new Posed<>(problem, budget -> new RelationAnswer(TraceEngine.examine(problem, budget)));
  }
}
