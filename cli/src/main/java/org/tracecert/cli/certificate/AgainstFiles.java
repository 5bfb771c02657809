package org.tracecert.cli.certificate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Questions;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.TestFile;

/** The arguments of {@code --against}, read as the command that made a certificate reads them. */
final class AgainstFiles {
  private final List<String> names;
  private final List<Input> files;
  private @Nullable List<TestFile> tests;

  AgainstFiles(List<String> names) {
    this.names = names;
    files = names.stream().map(Input::named).toList();
  }

  /** The files that should give this certificate's problem. */
  List<Input> of(Certificate certificate) {
    KindSupport<Certificate> support = Questions.supportFor(certificate);
    return support.ownFiles(certificate, support.takesTestLists() ? tests() : files);
  }

  /** Folders and lists are expanded once for a whole batch. */
  private synchronized List<Input> tests() {
    if (tests == null) {
      tests = TestFile.expand(names);
    }
    return tests.stream().map(TestFile::open).toList();
  }
}
