package org.tracecert.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tracecert.formats.herd.HerdOption;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.litmus.LitmusQuestion;

/** Which final states does a model allow a litmus test? This is the command {@code litmus}. */
public final class LitmusQuery extends LitmusOptionsQuery<LitmusQuery, LitmusResult> {
  private final Function<Documents, TestFile> test;

  private LitmusQuery(Function<Documents, TestFile> test) {
    this.test = test;
  }

  public static LitmusQuery of(Path test) {
    return of(Document.of(test));
  }

  public static LitmusQuery of(Document test) {
    return new LitmusQuery(documents -> new TestFile(documents.open(test), null));
  }

  /** A query for each test of these files, folders and {@code @lists}, which are listed now. */
  public static List<LitmusQuery> each(Path... tests) {
    return Calls.run(() -> new Documents().tests(Stream.of(tests).map(Document::of).toList()))
        .stream()
        .map(test -> new LitmusQuery(documents -> test))
        .toList();
  }

  /** Spells the numbers of {@link LitmusResult#explanation} in hexadecimal, as {@code --hexa}. */
  public LitmusQuery hexadecimal() {
    return with(HerdOption.HEXA, true);
  }

  /** Takes this flag for undefined behaviour, as {@code --badflag}. */
  public LitmusQuery badFlag(String name) {
    return with(HerdOption.BADFLAG, name);
  }

  @Override
  Binding<?, LitmusResult> bind(Documents documents) {
    return new Binding<>(new LitmusQuestion(test.apply(documents), options()), LitmusResult::new);
  }
}
