package org.tracecert.questions.reach;

import java.util.List;
import java.util.Set;
import org.tracecert.agda.reach.ReachClaims;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.formats.Input;
import org.tracecert.questions.FormRules;
import org.tracecert.questions.QuestionKind;
import org.tracecert.questions.Rereader;
import org.tracecert.questions.locks.LockProblems;
import org.tracecert.smt.reach.ReachScripts;

/** How certificates about two threads go back to their files, and on to the judges. */
public final class ReachQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              ReachCertificate.class,
              (claim, files) ->
                  new ReachQuestion(
                      program(files), claim.problem().first(), claim.problem().second()),
              claim -> ReachScripts.of(wellFormed(claim)),
              claim -> ReachClaims.of(wellFormed(claim))),
          new QuestionKind<>(
              AllPairsCertificate.class,
              (claim, files) -> new AllPairsQuestion(program(files)),
              claim -> ReachScripts.of(wellFormed(claim)),
              claim -> ReachClaims.of(wellFormed(claim))));

  private ReachQuestions() {}

  private static Input program(List<Input> files) {
    return Rereader.onlyFile(files, "the lock program");
  }

  private static ReachCertificate wellFormed(ReachCertificate certificate) {
    LockProblems.requireWellFormed(certificate.problem());
    return certificate;
  }

  private static AllPairsCertificate wellFormed(AllPairsCertificate certificate) {
    LockProblems.requireWellFormed(certificate.problem().program());
    FormRules.requireDistinct(
        certificate.verdict().pairs().stream()
            .map(pair -> Set.copyOf(List.of(pair.first(), pair.second())))
            .toList(),
        "a pair");
    return certificate;
  }
}
