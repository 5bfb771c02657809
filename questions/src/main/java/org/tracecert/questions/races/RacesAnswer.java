package org.tracecert.questions.races;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.certificates.races.RacesCertificate;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * A log's racy events.
 *
 * @param line each event's line in its file
 */
public record RacesAnswer(@Override RacesCertificate certificate, IntToLongFunction line)
    implements Answer {
  /** The answer in a certificate whose file is not at hand. */
  public RacesAnswer(RacesCertificate certificate) {
    this(certificate, AccessWords.NO_FILE);
  }

  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict());
  }

  @Override
  public Status status() {
    return Status.successIf(certificate.verdict() == RaceVerdict.RACE_FREE);
  }

  /** One race for each racy event. */
  public FoundRaces races() {
    return new FoundRaces(
        certificate.problem().order(), certificate.problem().log(), certificate.witness(), line);
  }

  /** The verdict, and the races by their source lines, up to a number of groups. */
  public List<String> lines(int mostGroups, boolean withReorderings) {
    String order = JsonNames.of(certificate.problem().order());
    int racy = certificate.witness().events().length;
    if (racy == 0) {
      return List.of(verdict() + " under " + order);
    }
    List<String> lines = new ArrayList<>();
    lines.add(verdict() + ": " + AccessWords.count(racy, "racy event") + " under " + order);
    lines.addAll(races().bySourceLines(IntStream.range(0, racy), mostGroups, withReorderings));
    return lines;
  }
}
