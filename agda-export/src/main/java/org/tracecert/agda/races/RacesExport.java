package org.tracecert.agda.races;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.agda.equivalence.LogModule;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RaceAuditCertificate.Entry;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RacePairCertificate.Case;
import org.tracecert.certificates.races.RacePairCertificate.Cycle;
import org.tracecert.certificates.races.RacePairCertificate.EitherSection;
import org.tracecert.certificates.races.RacePairCertificate.OtherWrite;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.certificates.races.RacesCertificate;

/** States each kind of claim about races in the plain definitions of {@code Races.agda}. */
public final class RacesExport {
  private static final int MOST_EVENTS = 1_000;

  /** Agda tries a reordering on every pair of events. */
  private static final long MOST_PAIRS = 3_000_000;

  /** Under {@code hb} it tries only those that start between the two accesses. */
  private static final long MOST_PAIRS_UNDER_HB = 10_000_000;

  private static final int MOST_CASES = 1_000;

  private RacesExport() {}

  public static AgdaClaim of(RacesCertificate certificate) {
    RacesCertificate.Problem problem = certificate.problem();
    int[] events = certificate.witness().events();
    Unstatable.unless(
        events.length > 0 == (certificate.verdict() == RaceVerdict.RACY),
        "the witness is for the other verdict");
    return new AgdaClaim(
        scope(problem.order(), "exactly the listed events are racy"),
        problem(problem.log()).numbers("listed", events),
        witness(problem.order(), problem.log(), certificate.witness()),
        claim(
            "Races.Check",
            "racyEvents-sound",
            "RacyEventsAre " + JsonNames.of(problem.order()) + " listed",
            JsonNames.of(problem.order()) + " races listed"));
  }

  public static AgdaClaim of(RaceAuditCertificate certificate) {
    RaceAuditCertificate.Problem problem = certificate.problem();
    String order = JsonNames.of(problem.order());
    return new AgdaClaim(
        scope(
            problem.order(),
            "exactly the listed entries are spurious, and exactly the listed events are missed"),
        problem(problem.log())
            .list(
                "report",
                "Nat × Maybe Nat",
                problem.report().stream().map(RacesExport::entry).toList())
            .numbers("spurious", certificate.verdict().spurious())
            .numbers("missed", certificate.verdict().missed()),
        witness(problem.order(), problem.log(), certificate.witness()),
        claim(
            "Races.Check",
            "audit-sound",
            "Audited " + order + " report spurious missed",
            order + " races report spurious missed"));
  }

  public static AgdaClaim of(RacePairCertificate certificate) {
    RacePairCertificate.Problem problem = certificate.problem();
    AgdaModule log = problem(problem.log());
    String pair = Literals.nat(problem.first()) + " " + Literals.nat(problem.second());
    AgdaModule witness = new AgdaModule("Witness").open("Races.Witness");
    boolean racy = certificate.verdict() == RaceVerdict.RACY;
    Unstatable.unless(
        racy == certificate.witness() instanceof RacePairCertificate.Turns,
        "the witness is for the other verdict");
    if (certificate.witness() instanceof RacePairCertificate.Turns turns) {
      witness.numbers("witness", run(problem.log(), turns.turns()));
    } else {
      List<Case> cases = ((RacePairCertificate.Refutation) certificate.witness()).cases();
      NoOpinion.requireAtMost(cases.size(), MOST_CASES, "Agda", "nodes in a case tree");
      witness.list(
          "witness", "Case", cases.stream().map(node -> node(node, problem.log())).toList());
    }
    return new AgdaClaim(
        Scope.whole((racy ? "a" : "no") + " correct reordering leaves both events next"),
        log,
        witness,
        claim(
            racy ? "Races.Reorderings" : "Races.Refutation",
            racy ? "canRace-sound" : "refutation-sound",
            (racy ? "CanRace " : "¬ CanRace ") + pair,
            pair + " witness"));
  }

  private static Scope scope(RaceOrder order, String claim) {
    return Scope.whole("under " + JsonNames.of(order) + ", " + claim);
  }

  private static AgdaModule claim(String checker, String theorem, String claim, String arguments) {
    return new AgdaModule("Claim")
        .open("Races", "Problem", "Witness", checker + " using (" + theorem + ")")
        .code("open Definitions (stepsOf log)")
        .define("claim", claim, theorem + " (stepsOf log) " + arguments + " refl");
  }

  private static AgdaModule problem(Log log) {
    NoOpinion.requireAtMost(log.size(), MOST_EVENTS, "Agda", "events in a log");
    return LogModule.of(log);
  }

  /** Each race with the events of its reordering, which Agda tests by the definition. */
  private static AgdaModule witness(RaceOrder order, Log log, RaceList races) {
    int count = races.events().length;
    Unstatable.unless(
        races.partners().length == count
            && races.cuts().length == (order == RaceOrder.HB ? 0 : count),
        "the lists of the races differ in length");
    NoOpinion.requireAtMost(
        (long) count * log.size() * log.size(),
        order == RaceOrder.HB ? MOST_PAIRS_UNDER_HB : MOST_PAIRS,
        "Agda",
        "races times events squared");
    List<int[]> rows = new ArrayList<>();
    for (int race = 0; race < count; race++) {
      int earlier = races.partners()[race];
      int[] bound = new int[log.names().size()];
      Arrays.fill(bound, order == RaceOrder.SHB ? earlier : 0);
      for (int end : order == RaceOrder.HB ? new int[0] : races.cuts()[race]) {
        bound[log.thread(end)] = end + 1;
      }
      IntStream run =
          IntStream.range(0, log.size()).filter(event -> event < bound[log.thread(event)]);
      rows.add(IntStream.concat(IntStream.of(earlier, races.events()[race]), run).toArray());
    }
    return new AgdaModule("Witness").rows("races", rows);
  }

  private static int[] run(Log log, int[] turns) {
    return Arrays.stream(turns)
        .flatMap(
            turn ->
                IntStream.rangeClosed(0, turn)
                    .filter(event -> log.thread(event) == log.thread(turn)))
        .distinct()
        .toArray();
  }

  private static String entry(Entry entry) {
    return Literals.tuple(
        Literals.nat(entry.event()),
        Literals.maybe(Optional.ofNullable(entry.partner()).map(partner -> Literals.nat(partner))));
  }

  private static String node(Case node, Log log) {
    if (node instanceof EitherSection split) {
      return Literals.apply(
          "eitherSection", Literals.nat(split.first()), Literals.nat(split.second()));
    }
    if (node instanceof OtherWrite split) {
      return Literals.apply("otherWrite", Literals.nat(split.read()), Literals.nat(split.write()));
    }
    List<String> path =
        Arrays.stream(((Cycle) node).path())
            .mapToObj(
                event ->
                    event == log.size() ? "nothing" : Literals.apply("just", Literals.nat(event)))
            .toList();
    return Literals.apply("cycle", Literals.list(path));
  }
}
