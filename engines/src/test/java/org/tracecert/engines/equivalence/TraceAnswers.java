package org.tracecert.engines.equivalence;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.TraceSamples;
import org.tracecert.engines.Budget;

/** The engine's answers to problems that tests write out. */
public final class TraceAnswers {
  private TraceAnswers() {}

  public static EquivalenceCertificate compare(
      Relation relation, List<String> left, List<String> right) {
    return TraceEngine.compare(
        new EquivalenceProblem.Words(relation, left, right), Budget.unlimited());
  }

  public static EquivalenceCertificate compare(
      LogRelation relation, List<String> left, List<String> right) {
    return TraceEngine.compare(
        new EquivalenceProblem.Logs(
            relation, Ignored.NOTHING, TraceSamples.log(left), TraceSamples.log(right)),
        Budget.unlimited());
  }

  public static NormalFormCertificate normalize(
      NormalFormProblem.Form form, Relation relation, List<String> word) {
    return TraceEngine.normalize(
        new NormalFormProblem.Word(form, relation, word), Budget.unlimited());
  }

  public static NormalFormCertificate normalize(
      NormalFormProblem.Form form, LogRelation relation, List<String> events) {
    return TraceEngine.normalize(
        new NormalFormProblem.Recorded(form, relation, Ignored.NOTHING, TraceSamples.log(events)),
        Budget.unlimited());
  }

  public static RelationCertificate examine(Relation relation) {
    return TraceEngine.examine(new RelationCertificate.Table(relation), Budget.unlimited());
  }

  /** A coherent relation. With several contexts, it really depends on them. */
  public static Relation coherentRelation(Random random, int contexts) {
    while (true) {
      Relation relation = TraceSamples.anyRelation(random, 3 + random.nextInt(2), contexts);
      if (examine(relation).witness() instanceof RelationCertificate.Classes found
          && (contexts == 1 || Arrays.stream(found.classes()).anyMatch(number -> number > 0))) {
        return relation;
      }
    }
  }
}
