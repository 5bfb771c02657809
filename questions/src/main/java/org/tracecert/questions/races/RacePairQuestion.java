package org.tracecert.questions.races;

import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.engines.races.RaceEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.logs.LogFile;
import org.tracecert.formats.races.RaceReportReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** Does any correct reordering make two events race? They are counted from 1, in either order. */
public record RacePairQuestion(Input log, long one, long other)
    implements Question<RacePairAnswer> {
  @Override
  public String name() {
    return log.argument();
  }

  @Override
  public List<Input> inputs() {
    return List.of(log);
  }

  @Override
  public Posed<RacePairAnswer> read() {
    LogFile file = LogFile.read(log, LogRelation.MEMORY, Ignored.NOTHING);
    int first = event(Math.min(one, other), file);
    int second = event(Math.max(one, other), file);
    Optional<String> cause = RaceReportReader.withoutConflict(file.log(), first, second);
    if (cause.isPresent()) {
      throw new InputException(file.where(second) + ": " + cause.get());
    }
    RacePairCertificate.Problem problem =
        new RacePairCertificate.Problem(file.log(), first, second);
    return new Posed<>(
        problem, budget -> new RacePairAnswer(RaceEngine.pair(problem, budget), file::line));
  }

  private int event(long number, LogFile file) {
    if (number < 1 || number > file.size()) {
      throw new InputException(
          "--pair: " + RaceReportReader.outOfRange(Long.toString(number), log.name(), file.size()));
    }
    return (int) number - 1;
  }
}
