package org.tracecert.api;

import java.nio.file.Path;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.questions.races.RacesQuestion;

/** Which accesses of a recorded execution are in a data race? This is the command {@code races}. */
public final class RacesQuery extends Query<RacesQuery, RacesResult> {
  private final Document log;
  private RaceOrder order = RaceOrder.SYNCP;

  private RacesQuery(Document log) {
    this.log = log;
  }

  public static RacesQuery of(Path log) {
    return of(Document.of(log));
  }

  public static RacesQuery of(Document log) {
    return new RacesQuery(log);
  }

  /** {@code hb}, {@code shb}, or {@code syncp}, which is the default. */
  public RacesQuery order(String name) {
    order = OptionWords.of(RaceOrder.class, name);
    return this;
  }

  @Override
  Binding<?, RacesResult> bind(Documents documents) {
    return new Binding<>(new RacesQuestion(documents.open(log), order), RacesResult::new);
  }
}
