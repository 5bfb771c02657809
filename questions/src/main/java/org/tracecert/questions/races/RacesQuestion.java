package org.tracecert.questions.races;

import java.util.List;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RacesCertificate;
import org.tracecert.engines.races.RaceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.LogFile;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** Which events of a log are in a race with an earlier one? */
public record RacesQuestion(Input log, RaceOrder order) implements Question<RacesAnswer> {
  @Override
  public String name() {
    return log.argument();
  }

  @Override
  public List<Input> inputs() {
    return List.of(log);
  }

  @Override
  public Posed<RacesAnswer> read() {
    LogFile file = LogFile.read(log, LogRelation.MEMORY, Ignored.NOTHING);
    RacesCertificate.Problem problem = new RacesCertificate.Problem(order, file.log());
    return new Posed<>(
        problem, budget -> new RacesAnswer(RaceEngine.races(problem, budget), file::line));
  }
}
