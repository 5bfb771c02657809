package org.tracecert.lean;

import static org.tracecert.lean.LeanDefinitions.nat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.judges.Letters;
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

/** States each kind of claim about races in the plain definitions of {@code Races.lean}. */
final class LeanRaceExport {
  /** Lean tests every pair of events. */
  private static final int MOST_EVENTS = 3_000;

  private static final int MOST_ENTRIES = 10_000;
  private static final int MOST_CASES = 100_000;

  /** Of events, and of a report's entries or a tree's nodes. */
  private static final int KERNEL_SIZE = 20;

  private final Log log;
  private final String module;
  private final LeanDefinitions problem;
  private final LeanDefinitions witness;

  private LeanRaceExport(Log log, int entries, String module, LeanEvaluator ifSmall) {
    NoOpinion.requireAtMost(log.size(), MOST_EVENTS, "Lean", "events in a log");
    this.log = log;
    this.module = "Tracecert.Races." + module;
    List<String> letters = Letters.of(log);
    boolean small = Math.max(log.size(), entries) <= KERNEL_SIZE && LeanExports.areShort(letters);
    LeanEvaluator evaluator = small ? ifSmall : LeanEvaluator.COMPILER;
    problem = new LeanDefinitions("Tracecert.Races", evaluator);
    witness = new LeanDefinitions(this.module, evaluator);
    problem.comment("Events are counted from 0 here, and from 1 in tracecert's answers.");
    problem.define("log", "List Event", problem.events(letters));
  }

  static LeanClaim of(RacesCertificate certificate, LeanEvaluator ifSmall) {
    int[] events = certificate.witness().events();
    Unstatable.unless(
        events.length > 0 == (certificate.verdict() == RaceVerdict.RACY),
        "the witness is for the other verdict");
    LeanRaceExport export =
        new LeanRaceExport(certificate.problem().log(), events.length, "Check", ifSmall);
    export.defineList("listed", events);
    String order = export.defineRaces(certificate.problem().order(), certificate.witness());
    return export.claim(
        "under " + order + ", exactly the listed events are racy",
        "(execution log).RacyEventsAre ." + order + " listed",
        "checkRacyEvents",
        "racyEvents_sound",
        "." + order + " listed witness");
  }

  static LeanClaim of(RaceAuditCertificate certificate, LeanEvaluator ifSmall) {
    List<Entry> report = certificate.problem().report();
    NoOpinion.requireAtMost(report.size(), MOST_ENTRIES, "Lean", "entries in a report");
    LeanRaceExport export =
        new LeanRaceExport(certificate.problem().log(), report.size(), "Check", ifSmall);
    export.problem.define(
        "report",
        "List (Nat × Option Nat)",
        "(%s).map entry"
            .formatted(export.problem.rows(report.stream().map(LeanRaceExport::row).toList())));
    export.defineList("spurious", certificate.verdict().spurious());
    export.defineList("missed", certificate.verdict().missed());
    String order = export.defineRaces(certificate.problem().order(), certificate.witness());
    String arguments = "." + order + " report spurious missed";
    return export.claim(
        "under "
            + order
            + ", exactly the listed entries are spurious, and exactly the listed events are missed",
        "(execution log).Audited " + arguments,
        "checkAudit",
        "audit_sound",
        arguments + " witness");
  }

  static LeanClaim of(RacePairCertificate certificate, LeanEvaluator ifSmall) {
    Log log = certificate.problem().log();
    boolean racy = certificate.verdict() == RaceVerdict.RACY;
    LeanRaceExport export;
    if (racy && certificate.witness() instanceof RacePairCertificate.Turns turns) {
      export = new LeanRaceExport(log, 0, "Reorderings", ifSmall);
      export.witness.define("witness", "List Nat", export.witness.numbers(export.run(turns)));
    } else if (!racy && certificate.witness() instanceof RacePairCertificate.Refutation tree) {
      NoOpinion.requireAtMost(tree.cases().size(), MOST_CASES, "Lean", "nodes in a case tree");
      export = new LeanRaceExport(log, tree.cases().size(), "Refutation", ifSmall);
      export.witness.define(
          "witness",
          "List Execution.Case",
          "(%s).map (.ofRow %s)"
              .formatted(
                  export.witness.rows(tree.cases().stream().map(LeanRaceExport::row).toList()),
                  log.size()));
    } else {
      throw new Unstatable("the witness is for the other verdict");
    }
    String pair = nat(certificate.problem().first()) + " " + nat(certificate.problem().second());
    return export.claim(
        (racy ? "a" : "no") + " correct reordering leaves both events next",
        (racy ? "" : "¬ ") + "(execution log).CanRace " + pair,
        racy ? "checkCanRace" : "checkRefutation",
        racy ? "canRace_sound" : "refutation_sound",
        pair + " witness");
  }

  private LeanClaim claim(
      String words, String statement, String test, String theorem, String arguments) {
    return new LeanClaim(
        Scope.whole(words),
        problem,
        witness,
        new LeanClaim.Proof(
            List.of(module),
            statement,
            "(execution log)." + test + " " + arguments,
            "(execution log)." + theorem + " " + arguments));
  }

  private void defineList(String name, int[] numbers) {
    problem.define(name, "List Nat", problem.numbers(numbers));
  }

  /** Defines the witness, and returns the name of the order. */
  private String defineRaces(RaceOrder order, RaceList races) {
    int count = races.events().length;
    Unstatable.unless(
        races.partners().length == count
            && races.cuts().length == (order == RaceOrder.HB ? 0 : count),
        "the lists of the races differ in length");
    List<int[]> rows =
        IntStream.range(0, count)
            .mapToObj(
                race ->
                    IntStream.concat(
                            IntStream.of(races.partners()[race], races.events()[race]),
                            Arrays.stream(order == RaceOrder.HB ? new int[0] : races.cuts()[race]))
                        .toArray())
            .toList();
    Unstatable.unless(
        rows.stream().flatMapToInt(Arrays::stream).allMatch(event -> event < log.size()),
        "a race names an event that the log lacks");
    witness.define(
        "witness", "List Execution.Witnessed", "(" + witness.rows(rows) + ").map .ofRow");
    return JsonNames.of(order);
  }

  /** Each turn runs its thread up to its event. */
  private int[] run(RacePairCertificate.Turns turns) {
    Unstatable.unless(
        Arrays.stream(turns.turns()).allMatch(turn -> turn >= 0 && turn < log.size()),
        "a turn names an event that the log lacks");
    return Arrays.stream(turns.turns())
        .flatMap(
            turn ->
                IntStream.rangeClosed(0, turn)
                    .filter(event -> log.thread(event) == log.thread(turn)))
        .distinct()
        .toArray();
  }

  private static int[] row(Entry entry) {
    Integer partner = entry.partner();
    return partner == null ? new int[] {entry.event()} : new int[] {entry.event(), partner};
  }

  /** As {@code Case.ofRow} reads it. */
  private static int[] row(Case node) {
    if (node instanceof EitherSection split) {
      return new int[] {0, split.first(), split.second()};
    } else if (node instanceof OtherWrite split) {
      return new int[] {1, split.read(), split.write()};
    }
    return IntStream.concat(IntStream.of(2), Arrays.stream(((Cycle) node).path())).toArray();
  }
}
