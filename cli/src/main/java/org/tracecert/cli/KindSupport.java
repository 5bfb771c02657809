package org.tracecert.cli;

import java.io.PrintWriter;
import java.util.List;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Posed;
import org.tracecert.questions.QuestionKind;
import org.tracecert.questions.Rereader;
import org.tracecert.smt.Script;

/** What {@code check}, {@code show} and {@code export} need to know about one kind. */
public interface KindSupport<C extends Certificate> extends CertificateView<C>, Rereader<C> {

  /**
   * For {@code check --against}: the problem that the user's files give. Choices that came from the
   * command line, such as the model, are taken from the certificate.
   *
   * @throws InputException if a file is bad, or these are not the files that this kind needs
   */
  Object reread(C certificate, List<Input> files);

  /** For {@link #reread}: the file of a kind that has just one, which holds {@code what}. */
  static Input onlyFile(List<Input> files, String what) {
    if (files.size() != 1) {
      throw new InputException("--against needs one file for this certificate: " + what);
    }
    return files.get(0);
  }

  /** For {@code show --html}: the definitions and published theorems that the checker rests on. */
  String trusted();

  /** For {@code show}: the witness of a checked certificate, in words. */
  void describe(C certificate, ShowOptions options, PrintWriter out);

  @Override
  default void describe(Checked<C> checked, ShowOptions options, PrintWriter out) {
    describe(checked.certificate(), options, out);
  }

  /** For {@code show --dot} and {@code --html}: the part of the witness that matters. */
  Picture picture(C certificate, ShowOptions options);

  @Override
  default Picture picture(Checked<C> checked, ShowOptions options) {
    return picture(checked.certificate(), options);
  }

  @Override
  default org.tracecert.questions.Question<?> question(C certificate, List<Input> files) {
    return new org.tracecert.questions.Question<Answer>() {
      @Override
      public List<Input> inputs() {
        return files;
      }

      @Override
      public Posed<Answer> read() {
        return new Posed<>(
            reread(certificate, files),
            budget -> {
              throw new IllegalStateException();
            });
      }
    };
  }

  default QuestionKind<C> kind() {
    return new QuestionKind<>(type(), this, this::smt, this::agda);
  }

  /**
   * For {@code check --smt} and {@code export}: a script that is unsatisfiable only if the claim
   * holds. The certificate may be unchecked.
   *
   * @throws NoOpinion if the claim is past what a solver can do
   */
  Script smt(C certificate);

  /**
   * For {@code check --agda} and {@code export}: a folder that Agda accepts only if the claim
   * holds. The certificate may be unchecked.
   *
   * @throws NoOpinion if the claim is past what Agda can do
   */
  AgdaClaim agda(C certificate);
}
