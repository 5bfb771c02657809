package org.tracecert.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.smt.Script;

/** What {@code check}, {@code show} and {@code export} need to know about one kind. */
public interface KindSupport<C extends Certificate> {
  Class<C> type();

  /**
   * For {@code check --against}: the problem that the user's files give. Choices that came from the
   * command line, such as the model, are taken from the certificate.
   *
   * @throws InputException if a file is bad, or these are not the files that this kind needs
   */
  Object reread(C certificate, List<Input> files);

  /** For {@code check --against}: whether a folder or an {@code @list} stands for litmus tests. */
  default boolean takesTestLists() {
    return false;
  }

  /** For {@code check --against} with the files of a whole batch: this certificate's own. */
  default List<Input> ownFiles(C certificate, List<Input> files) {
    return files;
  }

  /** For {@link #ownFiles} of a kind with one program each: the first file that gives it. */
  default List<Input> ownProgram(C certificate, List<Input> files) {
    if (files.size() == 1) {
      return files;
    }
    return files.stream()
        .map(List::of)
        .filter(file -> CertificateJson.same(reread(certificate, file), certificate.problem()))
        .findFirst()
        .orElseThrow(
            () -> new Rejection("against", "none of these files has the certificate's program"));
  }

  /** For {@link #reread}: the file of a kind that has just one, which holds {@code what}. */
  static Input onlyFile(List<Input> files, String what) {
    if (files.size() != 1) {
      throw new InputException("--against needs one file for this certificate: " + what);
    }
    return files.get(0);
  }

  /** For {@code check --against}: a part of the problem that these files do not give, if any. */
  default Optional<String> notReread(C certificate, List<Input> files) {
    return Optional.empty();
  }

  /** For {@code show --html}: the definitions and published theorems that the checker rests on. */
  String trusted();

  /** For {@code show}: which of the {@link ShowOptions#particular} options this kind heeds. */
  default Set<String> showOptions() {
    return Set.of();
  }

  /** For {@code show}: the witness of a checked certificate, in words. */
  void describe(C certificate, ShowOptions options, PrintWriter out);

  /** For {@code show --dot} and {@code --html}: the part of the witness that matters. */
  Picture picture(C certificate, ShowOptions options);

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
