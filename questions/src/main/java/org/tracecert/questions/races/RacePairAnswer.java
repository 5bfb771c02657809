package org.tracecert.questions.races;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RacePairCertificate.Cycle;
import org.tracecert.certificates.races.RacePairCertificate.Refutation;
import org.tracecert.certificates.races.RacePairCertificate.Turns;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * Whether two accesses can race.
 *
 * @param line each event's line in its file
 */
public record RacePairAnswer(@Override RacePairCertificate certificate, IntToLongFunction line)
    implements Answer {
  /** The answer in a certificate whose file is not at hand. */
  public RacePairAnswer(RacePairCertificate certificate) {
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

  /** The pair as a list of races, which is empty if it is none. */
  public FoundRaces races() {
    RacePairCertificate.Problem problem = certificate.problem();
    int size = status() == Status.SUCCESS ? 0 : 1;
    RaceList list =
        new RaceList(
            Arrays.copyOf(new int[] {problem.second()}, size),
            Arrays.copyOf(new int[] {problem.first()}, size),
            new int[0][]);
    return new FoundRaces(RaceOrder.HB, problem.log(), list, line);
  }

  /** The events that run before both accesses are next, in order and counted from 0. */
  public Optional<int[]> reordering() {
    if (!(certificate.witness() instanceof Turns turns)) {
      return Optional.empty();
    }
    Log log = certificate.problem().log();
    int[] next = new int[log.size()];
    int[] waiting = new int[log.names().size()];
    Arrays.fill(waiting, log.size());
    for (int event = log.size() - 1; event >= 0; event--) {
      next[event] = waiting[log.thread(event)];
      waiting[log.thread(event)] = event;
    }
    IntStream.Builder run = IntStream.builder();
    for (int turn : turns.turns()) {
      int thread = log.thread(turn);
      for (; waiting[thread] <= turn; waiting[thread] = next[waiting[thread]]) {
        run.add(waiting[thread]);
      }
    }
    return Optional.of(run.build().toArray());
  }

  /** The verdict and both accesses. */
  public List<String> lines() {
    RacePairCertificate.Problem problem = certificate.problem();
    AccessWords words =
        new AccessWords(problem.log(), line, IntStream.of(problem.first(), problem.second()));
    String reason;
    if (certificate.witness() instanceof Refutation refutation) {
      long cycles = refutation.cases().stream().filter(Cycle.class::isInstance).count();
      reason =
          "every attempt to leave both next ends in a cycle ("
              + AccessWords.count(cycles, "case")
              + ")";
    } else {
      int events = reordering().orElseThrow().length;
      reason = "both are next after a reordering of " + AccessWords.count(events, "event");
    }
    return List.of(
        verdict() + ": " + reason,
        "  " + words.of(problem.first()),
        "  " + words.of(problem.second()));
  }
}
