package org.tracecert.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.tracecert.certificates.Certificate;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;
import org.tracecert.questions.Status;

/** Reads the questions that are not yet in the module of questions. */
final class LegacyReading {
  private LegacyReading() {}

  record Opened(List<Input> inputs, Documents documents) {
    Input open(Path path) {
      Input input = documents.open(Document.of(path));
      inputs.add(input);
      return input;
    }
  }

  record Found(@Override Certificate certificate, @Override String verdict, @Override Status status)
      implements Answer {}

  static <P> Problem read(Function<Opened, P> reader, BiFunction<P, Budget, Certificate> engine) {
    Opened files = new Opened(new ArrayList<>(), new Documents());
    return Calls.run(
        () ->
            Problem.read(
                new Question<Found>() {
                  @Override
                  public List<Input> inputs() {
                    return files.inputs();
                  }

                  @Override
                  public Posed<Found> read() {
                    P data = reader.apply(files);
                    return new Posed<>(
                        data, budget -> new Found(engine.apply(data, budget), "", Status.SUCCESS));
                  }
                }));
  }
}
