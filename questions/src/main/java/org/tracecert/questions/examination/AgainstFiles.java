package org.tracecert.questions.examination;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.Question;
import org.tracecert.questions.Rereader;

/** The arguments of {@code --against}, read as the command that made a certificate reads them. */
public final class AgainstFiles implements Origin {
  private final List<Input> files;
  private final Supplier<List<TestFile>> expansion;
  private @Nullable List<TestFile> tests;

  /** {@code expansion} gives the litmus tests that the files, folders and lists stand for. */
  public AgainstFiles(List<Input> files, Supplier<List<TestFile>> expansion) {
    this.files = files;
    this.expansion = expansion;
  }

  public static Origin named(List<String> names) {
    return names.isEmpty()
        ? UNSTATED
        : new AgainstFiles(names.stream().map(Input::named).toList(), () -> TestFile.expand(names));
  }

  @Override
  public Findings compare(Certificate certificate) {
    Rereader<Certificate> rereader = QuestionKinds.of(certificate).rereader();
    List<Input> own = rereader.ownFiles(certificate, rereader.takesTestLists() ? tests() : files);
    String names = own.stream().map(Input::name).collect(Collectors.joining(", "));
    Question<?> question = rereader.question(certificate, own);
    if (!JsonOutput.same(question.read().problem(), certificate.problem())) {
      throw new Rejection(
          "against", "the certificate is about another problem than the one in " + names);
    }
    String rest =
        rereader
            .notReread(certificate, own)
            .map(part -> ", but " + part + " is the certificate's own")
            .orElse("");
    return new Findings(
        List.of("its problem is the one in " + Printable.line(names) + rest), question.warnings());
  }

  /** Folders and lists are expanded once for a whole batch. */
  private synchronized List<Input> tests() {
    if (tests == null) {
      tests = expansion.get();
    }
    return tests.stream().map(TestFile::open).toList();
  }
}
