package org.tracecert.cli.equivalence;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.cli.ShowOptions;
import org.tracecert.cli.equivalence.LanePicture.Link;
import org.tracecert.cli.equivalence.LanePicture.Row;
import org.tracecert.questions.equivalence.Diagnosis;
import org.tracecert.questions.equivalence.RenamingAnswer;

/** Shows certificates of equivalence up to renaming. */
final class RenamingView implements CertificateView<RenamingCertificate> {
  @Override
  public Class<RenamingCertificate> type() {
    return RenamingCertificate.class;
  }

  @Override
  public Headline headline(RenamingCertificate certificate) {
    return Headline.either(
        certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT,
        "Equivalent up to renaming",
        "Different under any renaming");
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--swaps");
  }

  @Override
  public void describe(Checked<RenamingCertificate> checked, ShowOptions options, PrintWriter out) {
    RenamingAnswer answer = RenamingAnswer.of(checked.certificate());
    answer.lines(options.all ? Integer.MAX_VALUE : MovesText.SHORT).forEach(out::println);
    answer.rewrite().ifPresent(moves -> MovesText.print(moves, answer.left(), options, out));
    if (checked.certificate().witness() instanceof RenamingCertificate.NoRenaming tree) {
      long leaves = tree.cases().stream().filter(node -> node.split() == null).count();
      out.println(
          "The proof has "
              + Plural.of(leaves, "case")
              + ", in which the fingerprints of the two sides differ.");
    }
    answer.diagnosis().ifPresent(found -> found.lines().forEach(out::println));
  }

  @Override
  public Picture picture(Checked<RenamingCertificate> checked, ShowOptions options) {
    RenamingAnswer answer = RenamingAnswer.of(checked.certificate());
    if (answer.rewrite().isPresent()) {
      return LanePicture.ofMoves(
          "left", "right, in the left's names", answer.left(), answer.rewrite().get());
    }
    Optional<Diagnosis> found = answer.diagnosis();
    int left = found.map(Diagnosis::leftEvent).orElse(-1);
    int right = found.map(Diagnosis::rightEvent).orElse(-1);
    return LanePicture.draw(
        Row.around("left", answer.left(), left < 0 ? right : left),
        Row.around("right", answer.right(), right < 0 ? left : right),
        List.of(new Link(left, -1, EquivalenceView.RED), new Link(-1, right, EquivalenceView.RED)),
        "Red: where the runs part, under a renaming that seems close. This is not part of the proof.");
  }
}
