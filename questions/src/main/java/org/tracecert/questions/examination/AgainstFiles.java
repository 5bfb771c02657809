package org.tracecert.questions.examination;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.check.Rejection;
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

  /** {@code hashing} takes the files' hashes as they are read, for a report. */
  public static Origin named(List<String> names, boolean hashing) {
    if (names.isEmpty()) {
      return UNSTATED;
    }
    Consumer<Input> prepare = hashing ? Input::recordSource : input -> {};
    List<Input> files = names.stream().map(Input::named).toList();
    files.forEach(prepare);
    return new AgainstFiles(
        files,
        () -> {
          List<TestFile> tests = TestFile.expand(names);
          tests.forEach(test -> prepare.accept(test.input()));
          return tests;
        });
  }

  @Override
  public Comparison compare(Certificate certificate) {
    Rereader<Certificate> rereader = QuestionKinds.of(certificate).rereader();
    List<Input> own = rereader.ownFiles(certificate, rereader.takesTestLists() ? tests() : files);
    String names = own.stream().map(Input::name).collect(Collectors.joining(", "));
    Question<?> question = rereader.question(certificate, own);
    if (!question.read().isProblemOf(certificate)) {
      throw new Rejection(
          "against", "the certificate is about another problem than the one in " + names);
    }
    String rest =
        rereader
            .notReread(certificate, own)
            .map(part -> ", but " + part + " is the certificate's own")
            .orElse("");
    return new Comparison(
        Optional.of("its problem is the one in " + Printable.line(names) + rest),
        Stream.concat(own.stream(), question.inputs().stream())
            .flatMap(input -> input.source().stream())
            .distinct()
            .toList(),
        Stream.concat(
                question.warnings().stream(),
                own.stream().flatMap(input -> input.warnings().stream()))
            .distinct()
            .toList());
  }

  /** Folders and lists are expanded once for a whole batch. */
  private synchronized List<Input> tests() {
    if (tests == null) {
      tests = expansion.get();
    }
    return tests.stream().map(TestFile::open).toList();
  }
}
