package org.tracecert.smt.races;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.implies;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RaceAuditCertificate.Entry;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.certificates.races.RacesCertificate;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Asks a solver for a listed race that is none, or for a race that should not be there. A
 * reordering that keeps the order of sections stays correct if it runs in the order of the log, so
 * here it is a set of events.
 */
public final class RacesEncoding {
  private static final int MOST_POSITIONS = 2_000_000;

  private final RaceOrder order;
  private final Log log;
  private final RaceList races;
  private final LogRelations relations;
  private final Script script;
  private final List<String> faults = new ArrayList<>();

  /** That an event can be a race's earlier access, or its later one. */
  private IntFunction<String> asEarlier = OrderTerms::marked;

  private IntFunction<String> asLater = event -> Terms.FALSE;

  private RacesEncoding(RaceOrder order, Log log, RaceList races, String claim) {
    this.order = order;
    this.log = log;
    this.races = races;
    relations = new LogRelations(log);
    script = new Script("QF_LIA", Scope.whole("under " + JsonNames.of(order) + ", " + claim));
    int count = races.events().length;
    Unstatable.unless(
        races.partners().length == count
            && races.cuts().length == (order == RaceOrder.HB ? 0 : count),
        "the lists of the races differ in length");
    NoOpinion.requireAtMost(
        (long) races.cuts().length * log.size(), MOST_POSITIONS, "Z3", "races times events");
    script.declare("race", Script.INT);
    for (int race = 0; race < count; race++) {
      relations.requireConflict(races.partners()[race], races.events()[race]);
    }
    if (order != RaceOrder.SYNCP) {
      orderedPairs();
    }
    if (order != RaceOrder.HB) {
      reorderings();
    }
    unlistedRaces();
  }

  public static Script of(RacesCertificate certificate) {
    RaceList races = certificate.witness();
    Unstatable.unless(
        races.events().length > 0 == (certificate.verdict() == RaceVerdict.RACY),
        "the witness is for the other verdict");
    RacesCertificate.Problem problem = certificate.problem();
    return new RacesEncoding(
            problem.order(), problem.log(), races, "exactly the listed events are racy")
        .finish();
  }

  public static Script of(RaceAuditCertificate certificate) {
    RaceAuditCertificate.Problem problem = certificate.problem();
    RaceList races = certificate.witness();
    RacesEncoding encoding =
        new RacesEncoding(
            problem.order(),
            problem.log(),
            races,
            "exactly the listed entries are spurious, and exactly the listed events are missed");
    Set<Entry> shown = new HashSet<>();
    for (int race = 0; race < races.events().length; race++) {
      shown.add(new Entry(races.events()[race], null));
      shown.add(new Entry(races.events()[race], races.partners()[race]));
    }
    SortedSet<Integer> missed = new TreeSet<>(boxed(races.events()));
    List<Integer> spurious = new ArrayList<>();
    for (int position = 0; position < problem.report().size(); position++) {
      Entry entry = problem.report().get(position);
      if (shown.contains(entry)) {
        missed.remove(entry.event());
      } else {
        spurious.add(position);
        encoding.deny(entry);
      }
    }
    Unstatable.unless(
        spurious.equals(boxed(certificate.verdict().spurious()))
            && List.copyOf(missed).equals(boxed(certificate.verdict().missed())),
        "the verdict is not what the witness's races make of the report");
    return encoding.finish();
  }

  private static List<Integer> boxed(int[] numbers) {
    return Arrays.stream(numbers).boxed().toList();
  }

  private Script finish() {
    return script.require(or(faults));
  }

  /** An unlisted event is denied already. */
  private void deny(Entry entry) {
    Integer partner = entry.partner();
    if (partner != null) {
      relations.requireConflict(partner, entry.event());
      faults.add(and(asEarlier.apply(partner), asLater.apply(entry.event())));
    }
  }

  /** A listed race is none if marks that start at its earlier access alone reach the later. */
  private void orderedPairs() {
    OrderTerms marks = new OrderTerms(script, relations, order);
    asLater = event -> not(marks.markedBefore(event));
    Map<Integer, List<String>> chosenWithPartner = new HashMap<>();
    List<String> reached = new ArrayList<>();
    for (int race = 0; race < races.events().length; race++) {
      chosenWithPartner
          .computeIfAbsent(races.partners()[race], unused -> new ArrayList<>())
          .add(chosen(race));
      reached.add(and(chosen(race), marks.markedBefore(races.events()[race])));
    }
    List<String> onlyThere =
        IntStream.range(0, log.size())
            .filter(relations::plain)
            .mapToObj(
                access ->
                    implies(
                        OrderTerms.start(access),
                        or(chosenWithPartner.getOrDefault(access, List.of()))))
            .toList();
    faults.add(and(or(reached), and(onlyThere)));
  }

  /** A cut is faulty if it is no correct reordering, or does not leave both accesses next. */
  private void reorderings() {
    ReorderingTerms reordering = new ReorderingTerms(script, relations, true);
    String correct = script.define("correct", Script.BOOL, reordering.isCorrect());
    for (int race = 0; race < races.events().length; race++) {
      int earlier = races.partners()[race];
      String witnesses =
          and(correct, reordering.isNext(earlier), reordering.isNext(races.events()[race]));
      faults.add(
          and(isCut(races.cuts()[race], order == RaceOrder.SHB ? earlier : 0), not(witnesses)));
    }
    if (order == RaceOrder.SYNCP) {
      asEarlier = reordering::isNext;
      asLater = event -> and(correct, reordering.isNext(event));
    }
  }

  private String isCut(int[] ends, int start) {
    int[] bound = new int[log.names().size()];
    Arrays.fill(bound, start);
    Arrays.stream(ends).forEach(end -> bound[log.thread(end)] = Math.max(start, end + 1));
    List<String> literals = new ArrayList<>();
    for (int event = 0; event < log.size(); event++) {
      String runs = ReorderingTerms.runs(event);
      literals.add(event < bound[log.thread(event)] ? runs : not(runs));
    }
    return and(literals);
  }

  /** For each variable, thread and op, one term says that some such access so far can race. */
  private void unlistedRaces() {
    record Lane(int thread, Op op) {}
    Set<Integer> listed = new HashSet<>(boxed(races.events()));
    Map<Integer, Map<Lane, String>> lanesOfVariable = new HashMap<>();
    for (int access : IntStream.range(0, log.size()).filter(relations::plain).toArray()) {
      Lane own = new Lane(log.thread(access), log.op(access));
      Map<Lane, String> lanes =
          lanesOfVariable.computeIfAbsent(log.operand(access), unused -> new LinkedHashMap<>());
      List<String> partners = new ArrayList<>();
      lanes.forEach(
          (lane, some) -> {
            if (lane.thread() != own.thread() && (lane.op() == Op.W || own.op() == Op.W)) {
              partners.add(some);
            }
          });
      if (!listed.contains(access)) {
        faults.add(and(or(partners), asLater.apply(access)));
      }
      String some = script.declare("some" + access, Script.BOOL);
      script.require(
          equal(some, or(lanes.getOrDefault(own, Terms.FALSE), asEarlier.apply(access))));
      lanes.put(own, some);
    }
  }

  private static String chosen(int race) {
    return equal("race", race);
  }
}
