package org.tracecert.questions.equivalence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.formats.Input;
import org.tracecert.questions.Question;
import org.tracecert.questions.Rereader;

/**
 * Rereads runs, from files and folders in their first order. A relation is told by {@code .rel}.
 */
record ClassesRereader<C extends Certificate>(Function<C, ClassesProblem> stated, boolean rename)
    implements Rereader<C> {

  @Override
  public Question<?> question(C certificate, List<Input> files) {
    if (stated.apply(certificate) instanceof ClassesProblem.Logs logs) {
      return new ClassesQuestion(
          files, new RelationChoice.BuiltIn(logs.relation()), logs.ignored(), rename);
    }
    List<Input> runs = new ArrayList<>(files);
    Optional<Input> file = relationAmong(files);
    file.ifPresent(runs::remove);
    RelationChoice own =
        new RelationChoice.Stated(((ClassesProblem.Words) stated.apply(certificate)).relation());
    return new ClassesQuestion(
        runs, file.map(TraceRereader::asWritten).orElse(own), Ignored.NOTHING, rename);
  }

  @Override
  public Optional<String> notReread(C certificate, List<Input> files) {
    return stated.apply(certificate) instanceof ClassesProblem.Words
            && relationAmong(files).isEmpty()
        ? Optional.of("the relation")
        : Optional.empty();
  }

  private static Optional<Input> relationAmong(List<Input> files) {
    return files.stream().filter(file -> file.name().endsWith(".rel")).findFirst();
  }
}
