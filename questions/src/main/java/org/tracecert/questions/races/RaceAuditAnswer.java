package org.tracecert.questions.races;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.races.RaceAuditCertificate;
import org.tracecert.certificates.races.RaceAuditCertificate.Entry;
import org.tracecert.certificates.races.RaceList;
import org.tracecert.certificates.races.RaceOrder;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * What is wrong in a race detector's report.
 *
 * @param line each event's line in the log's file
 */
public record RaceAuditAnswer(@Override RaceAuditCertificate certificate, IntToLongFunction line)
    implements Answer {

  /** How an entry of the report fared, or a race that it lacks. */
  public enum Standing {
    SPURIOUS,
    MISSED,
    CONFIRMED
  }

  /**
   * One line of an audit.
   *
   * @param name such as {@code event 7} or {@code events 3 and 7}
   * @param race its race in {@link #races}, unless it is spurious
   */
  public record Finding(Standing standing, String name, String detail, OptionalInt race) {
    public String line() {
      return JsonNames.of(standing) + " " + name + ": " + detail;
    }
  }

  /** The answer in a certificate whose files are not at hand. */
  public RaceAuditAnswer(RaceAuditCertificate certificate) {
    this(certificate, AccessWords.NO_FILE);
  }

  @Override
  public String verdict() {
    return status() == Status.SUCCESS ? "confirmed" : "refuted";
  }

  @Override
  public Status status() {
    RaceAuditCertificate.Verdict faults = certificate.verdict();
    return Status.successIf(faults.spurious().length == 0 && faults.missed().length == 0);
  }

  /** The log's races: at least one for each racy event. */
  public FoundRaces races() {
    return new FoundRaces(
        certificate.problem().order(), certificate.problem().log(), certificate.witness(), line);
  }

  /** The events of the entries that are no races, counted from 1. That of a pair is the later. */
  public int[] spurious() {
    return spuriousEntries().mapToInt(entry -> entry.event() + 1).sorted().distinct().toArray();
  }

  /** The reported pairs that are no races, counted from 1 and with the earlier event first. */
  public List<List<Integer>> spuriousPairs() {
    return spuriousEntries()
        .filter(entry -> entry.partner() != null)
        .map(entry -> List.of(Objects.requireNonNull(entry.partner()) + 1, entry.event() + 1))
        .toList();
  }

  /** The racy events without a confirmed entry, counted from 1. */
  public int[] missed() {
    return Arrays.stream(certificate.verdict().missed()).map(event -> event + 1).toArray();
  }

  /** The verdict with the numbers behind it. */
  public String summary() {
    int spurious = certificate.verdict().spurious().length;
    return String.format(
        Locale.ROOT,
        "%s under %s: %d confirmed, %d spurious, %d missed",
        verdict(),
        JsonNames.of(certificate.problem().order()),
        certificate.problem().report().size() - spurious,
        spurious,
        certificate.verdict().missed().length);
  }

  /** The spurious entries, the missed events and the confirmed entries, made as they are needed. */
  public Stream<Finding> findings() {
    List<Entry> report = certificate.problem().report();
    int[] spurious = certificate.verdict().spurious();
    Stream<Finding> missed =
        Arrays.stream(certificate.verdict().missed())
            .mapToObj(event -> race(Standing.MISSED, new Entry(event, null)));
    Stream<Finding> confirmed =
        IntStream.range(0, report.size())
            .filter(position -> Arrays.binarySearch(spurious, position) < 0)
            .mapToObj(position -> race(Standing.CONFIRMED, report.get(position)));
    return Stream.concat(spuriousEntries().map(this::noRace), Stream.concat(missed, confirmed));
  }

  /** The summary, and up to a number of the report's faults. */
  public List<String> lines(int mostFaults) {
    long faults = (long) certificate.verdict().spurious().length + missed().length;
    List<String> lines = new ArrayList<>(List.of(summary()));
    findings().limit(Math.min(faults, mostFaults)).forEach(fault -> lines.add("  " + fault.line()));
    if (faults > mostFaults) {
      lines.add("  ... and " + (faults - mostFaults) + " more (--json lists all)");
    }
    return lines;
  }

  private Stream<Entry> spuriousEntries() {
    return Arrays.stream(certificate.verdict().spurious())
        .mapToObj(certificate.problem().report()::get);
  }

  private Finding race(Standing standing, Entry entry) {
    RaceList list = certificate.witness();
    int race = Arrays.binarySearch(list.events(), entry.event());
    while (race > 0 && list.events()[race - 1] == entry.event()) {
      race--;
    }
    while (entry.partner() != null && list.partners()[race] != entry.partner()) {
      race++;
    }
    int partner = list.partners()[race];
    String detail =
        text(entry.event()) + " races with event " + (partner + 1) + ", " + text(partner);
    return new Finding(standing, name(entry), detail, OptionalInt.of(race));
  }

  private Finding noRace(Entry entry) {
    Op op = certificate.problem().log().op(entry.event());
    Integer partner = entry.partner();
    String other = partner == null ? "an earlier access that conflicts with it" : text(partner);
    String reason;
    if (op != Op.R && op != Op.W) {
      reason = " is no plain read or write";
    } else if (certificate.problem().order() == RaceOrder.SYNCP) {
      reason = " cannot be next together with " + other + ", while sections keep their order";
    } else {
      reason =
          " is ordered after "
              + (partner == null ? "every earlier access that conflicts with it" : other);
    }
    return new Finding(
        Standing.SPURIOUS, name(entry), text(entry.event()) + reason, OptionalInt.empty());
  }

  private String text(int event) {
    return Printable.line(certificate.problem().log().text(event));
  }

  private static String name(Entry entry) {
    Integer partner = entry.partner();
    return (partner == null ? "event " : "events " + (partner + 1) + " and ") + (entry.event() + 1);
  }
}
