package org.tracecert.questions;

import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** For {@code check --against}: finds the question that a user's files put, for one kind. */
@FunctionalInterface
public interface Rereader<C extends Certificate> {
  /**
   * The question of these files. Choices that came from the command line, such as the model, are
   * taken from the certificate.
   *
   * @throws InputException if these are not the files that this kind needs
   */
  Question<?> question(C certificate, List<Input> files);

  /** Whether a folder or an {@code @list} stands for litmus tests. */
  default boolean takesTestLists() {
    return false;
  }

  /** Among the files of a whole batch, this certificate's own. */
  default List<Input> ownFiles(C certificate, List<Input> files) {
    return files;
  }

  /** A part of the problem that these files do not give, if any. */
  default Optional<String> notReread(C certificate, List<Input> files) {
    return Optional.empty();
  }

  /** For {@link #ownFiles} of a kind with one program each: the first file that gives it. */
  default List<Input> ownProgram(C certificate, List<Input> files) {
    if (files.size() == 1) {
      return files;
    }
    return files.stream()
        .map(List::of)
        .filter(
            file ->
                JsonOutput.same(
                    question(certificate, file).read().problem(), certificate.problem()))
        .findFirst()
        .orElseThrow(
            () -> new Rejection("against", "none of these files has the certificate's program"));
  }

  /** The file of a kind that has just one, which holds {@code what}. */
  static Input onlyFile(List<Input> files, String what) {
    if (files.size() != 1) {
      throw new InputException("--against needs one file for this certificate: " + what);
    }
    return files.get(0);
  }
}
