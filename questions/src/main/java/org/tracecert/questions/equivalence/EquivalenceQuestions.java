package org.tracecert.questions.equivalence;

import java.util.List;
import org.tracecert.agda.equivalence.ClassesExport;
import org.tracecert.agda.equivalence.EquivalenceExport;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.formats.Input;
import org.tracecert.formats.traces.TraceReader;
import org.tracecert.questions.QuestionKind;
import org.tracecert.questions.Rereader;
import org.tracecert.smt.equivalence.ClassesEncoding;
import org.tracecert.smt.equivalence.EquivalenceEncoding;
import org.tracecert.smt.equivalence.NormalFormEncoding;
import org.tracecert.smt.equivalence.RelationEncoding;
import org.tracecert.smt.equivalence.RenamingEncoding;

/** How certificates about traces go back to their files, and on to the judges. */
public final class EquivalenceQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              EquivalenceCertificate.class,
              new TraceRereader<>(
                  2,
                  certificate -> TraceReader.of(certificate.problem()),
                  (certificate, traces, relation, ignored) ->
                      new EquivQuestion(traces.get(0), traces.get(1), relation, ignored, false)),
              EquivalenceEncoding::of,
              EquivalenceExport::of),
          new QuestionKind<>(
              RenamingCertificate.class,
              new TraceRereader<>(
                  2,
                  certificate -> TraceReader.of(certificate.problem().upToRenaming()),
                  (certificate, traces, relation, ignored) ->
                      new EquivQuestion(traces.get(0), traces.get(1), relation, ignored, true)),
              RenamingEncoding::of,
              ClassesExport::of),
          new QuestionKind<>(
              ClassesCertificate.class,
              new ClassesRereader<>(ClassesCertificate::problem, false),
              ClassesEncoding::of,
              ClassesExport::of),
          new QuestionKind<>(
              RenamedClassesCertificate.class,
              new ClassesRereader<>(certificate -> certificate.problem().upToRenaming(), true),
              RenamingEncoding::of,
              ClassesExport::of),
          new QuestionKind<>(
              NormalFormCertificate.class,
              new TraceRereader<>(
                  1,
                  certificate -> TraceReader.of(certificate.problem()),
                  (certificate, traces, relation, ignored) ->
                      new NormalizeQuestion(
                          traces.get(0), certificate.problem().form(), relation, ignored)),
              NormalFormEncoding::of,
              EquivalenceExport::of),
          new QuestionKind<>(
              RelationCertificate.class,
              (certificate, files) -> relationIn(Rereader.onlyFile(files, "the .rel file")),
              RelationEncoding::of,
              EquivalenceExport::of));

  private EquivalenceQuestions() {}

  private static RelationQuestion relationIn(Input file) {
    return new RelationQuestion(file.name(), TraceRereader.asWritten(file));
  }
}
