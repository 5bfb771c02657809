package org.tracecert.api;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tracecert.formats.Input;
import org.tracecert.formats.Pipes;
import org.tracecert.formats.litmus.TestFile;

/** Opens the documents of one question, so that a pipe among them is read only once. */
final class Documents {
  private final Pipes pipes = new Pipes();

  /** The file will be hashed as it is read, for the certificate's sources. */
  Input open(Document document) {
    Input input = document.open(pipes);
    input.recordSource();
    return input;
  }

  /** The litmus tests that files, folders and {@code @lists} stand for. */
  List<TestFile> tests(List<Document> documents) {
    List<TestFile> tests = new ArrayList<>();
    for (Document document : documents) {
      Optional<Path> several =
          document
              .path()
              .filter(
                  path ->
                      Files.isDirectory(path)
                          || String.valueOf(path.getFileName()).startsWith("@"));
      tests.addAll(
          several
              .map(path -> TestFile.expand(List.of(path.toString())))
              .orElseGet(() -> List.of(new TestFile(open(document), null))));
    }
    tests.forEach(test -> test.input().recordSource());
    return tests;
  }
}
