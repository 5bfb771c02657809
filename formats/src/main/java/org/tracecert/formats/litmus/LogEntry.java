package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.AuditProblem;
import org.tracecert.certificates.litmus.AuditProblem.Claim;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.LogAuditCertificate.Observation;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.text.TextScanner;

/**
 * One test's part of a herd7 or litmus7 log. Its body is read only once its test is known.
 *
 * @param log the whole log
 * @param name the test's name
 * @param start the offset of its {@code Test} line
 * @param end the offset of the next entry, or the log's length
 */
public record LogEntry(Input log, String name, int start, int end) {

  private static final Pattern TEST = Pattern.compile("(?m)^[\\h\\f]*Test\\h+([^\\s\\h]+)");

  /** Found anywhere in a line, so that no entry is taken for commentary because of a prefix. */
  private static final Pattern BODY = Pattern.compile("States\\h+\\d|Histogram\\h+\\(\\d");

  private static final Pattern COUNT =
      Pattern.compile("States\\s+(\\d{1,9})|Histogram\\s+\\((\\d{1,9})\\s+states?\\)");
  private static final Pattern OBSERVED = Pattern.compile("\\s*0*[1-9]\\d*\\s*[:*]>");
  private static final Pattern FLAG = Pattern.compile("(?m)^Flag\\h+([^\\s:]+)");
  private static final Pattern KIND = Pattern.compile("\\h(Allowed|Forbidden|Required)\\h*$");
  private static final Pattern HASH = Pattern.compile("(?m)^\\h*Hash=(\\p{XDigit}{32})");
  private static final Pattern CONDITION = Pattern.compile("(?m)^\\h*Condition\\h+(.*\\S)");
  private static final Pattern OBSERVATION = Pattern.compile("(?m)^\\h*Observation\\b(.*)");
  private static final Pattern FINDING =
      Pattern.compile("\\h+\\S+\\h+(Never|Sometimes|Always)(?:\\h+(\\d+)\\h+(\\d+))?\\h*");
  private static final Pattern WITNESSES =
      Pattern.compile("(?m)^\\h*Positive:\\h*(\\d+),?\\h+Negative:\\h*(\\d+)");
  private static final Pattern LOOP = Pattern.compile("(?m)^\\h*Loop\\h+(?:Ok|No|Undef)");
  private static final Pattern RESULT = Pattern.compile("(?:Loop\\s+)?(Ok|No|Undef)");

  /** The entries of a log, in order. What lies between them is commentary. */
  public static List<LogEntry> all(Input log) {
    String text = log.text();
    List<LogEntry> entries = new ArrayList<>();
    Matcher test = TEST.matcher(text);
    boolean more = test.find();
    if (!more) {
      throw log.error(1, 1, "this is no log of herd7 or litmus7: no line starts with 'Test'");
    }
    requireNoBody(log, 0, test.start());
    while (more) {
      String name = test.group(1);
      int start = test.start();
      more = test.find();
      entries.add(new LogEntry(log, name, start, more ? test.start() : text.length()));
    }
    return entries;
  }

  private static void requireNoBody(Input log, int from, int to) {
    Matcher body = BODY.matcher(log.text()).region(from, to);
    if (body.find()) {
      throw log.errorAt(body.start(), "these states have no 'Test' line");
    }
  }

  public InputException error(String cause) {
    return log.errorAt(start, cause);
  }

  /**
   * What the entry claims about its test. With {@code Undef} or another quantifier, only states.
   */
  public LogAuditCertificate.Problem read(RelationalProblem test) {
    Body body = body(test.observed().isEmpty(), in -> StateReader.state(test, in));
    boolean decided = !body.hardware && !body.result.equals("Undef") && hasQuantifierOf(test);
    return new LogAuditCertificate.Problem(
        test,
        body.states,
        !body.hardware,
        decided ? body.result.equals("Ok") : null,
        body.hardware ? null : observation());
  }

  /** What its {@code Observation} line claims, if it has one. */
  private @Nullable List<Observation> observation() {
    return finding()
        .map(found -> List.of(Observation.valueOf(found.group(1).toUpperCase(Locale.ROOT))))
        .orElse(null);
  }

  private Optional<Matcher> finding() {
    Matcher line = OBSERVATION.matcher(log.text()).region(start, end);
    if (!line.find()) {
      return Optional.empty();
    }
    Matcher finding = FINDING.matcher(line.group(1));
    if (!finding.matches()) {
      throw log.errorAt(
          line.start(), "expected 'Observation NAME', and Never, Sometimes or Always");
    }
    if (line.find()) {
      throw log.errorAt(line.start(), "this entry has an 'Observation' line already");
    }
    return Optional.of(finding);
  }

  /**
   * How a model's entry differs from the result in its counts and its {@code Loop}. Those depend on
   * how a tool splits executions and bounds loops, so they refute nothing.
   */
  public List<String> lesserDifferences(TestResult result) {
    List<String> differences = new ArrayList<>();
    String counts = result.positive() + " and " + result.negative();
    finding()
        .filter(found -> found.group(2) != null)
        .map(found -> found.group(2) + " and " + found.group(3))
        .filter(stated -> !stated.equals(counts))
        .ifPresent(
            stated ->
                differences.add(
                    "the log counts " + stated + " executions, and there are " + counts));
    Matcher witnesses = WITNESSES.matcher(log.text()).region(start, end);
    if (differences.isEmpty() && witnesses.find()) {
      String stated = witnesses.group(1) + " and " + witnesses.group(2);
      String own =
          line(start).strip().endsWith("Forbidden")
              ? result.negative() + " and " + result.positive()
              : counts;
      if (!stated.equals(own)) {
        differences.add("the log counts " + stated + " witnesses, and there are " + own);
      }
    }
    if (LOOP.matcher(log.text()).region(start, end).find() != result.loop()) {
      differences.add(
          result.loop()
              ? "the bound on loops cuts an execution short, and the log does not say Loop"
              : "the log says Loop, and the bound on loops cuts no execution short");
    }
    return differences;
  }

  /** Whether its Ok or No answers the test's question, as far as its first line tells. */
  public boolean hasQuantifierOf(RelationalProblem test) {
    Matcher kind = KIND.matcher(line(start));
    return !kind.find() || kind.group(1).equals(LogWriter.kind(test.quantifier()));
  }

  /** Whether it has a {@code Hash} line with another hash than this one. */
  public boolean hasOtherHash(String hash) {
    Matcher stated = HASH.matcher(log.text()).region(start, end);
    return stated.find() && !stated.group(1).equalsIgnoreCase(hash);
  }

  /** Whether its {@code Condition} line differs from the test's by more than layout. */
  public boolean hasOtherCondition(RelationalProblem test) {
    Matcher stated = CONDITION.matcher(log.text()).region(start, end);
    return stated.find()
        && !withoutLayout(stated.group(1)).equals(withoutLayout(new StateText(test).condition()));
  }

  private static String withoutLayout(String condition) {
    return condition.replaceAll("[\\h\\[\\]]", "");
  }

  /** The same claim as a certificate of format 1 states it. */
  public AuditProblem read(LitmusProblem test) {
    Body body = body(test.condition().places().isEmpty(), in -> StateReader.state(test, in));
    if (body.result.equals("Undef")) {
      throw error("expected Ok or No after " + body.states.size() + " states");
    }
    Claim claim = body.result.equals("Ok") ? Claim.EXACT_OK : Claim.EXACT_NO;
    return new AuditProblem(test, body.hardware ? Claim.OBSERVED : claim, body.states);
  }

  /** The names on its {@code Flag} lines. */
  public Set<String> flags() {
    Set<String> flags = new TreeSet<>();
    Matcher flag = FLAG.matcher(log.text()).region(start, end);
    while (flag.find()) {
      flags.add(flag.group(1));
    }
    return flags;
  }

  private record Body(boolean hardware, List<long[]> states, String result) {}

  private Body body(boolean showsNothing, Function<TextScanner, long[]> reader) {
    int at = nextLine(start, false);
    Matcher count = COUNT.matcher(line(at).strip());
    if (!count.matches()) {
      throw log.errorAt(at, "expected 'States N' or 'Histogram (N states)'");
    }
    boolean hardware = count.group(1) == null;
    int announced = Integer.parseInt(count.group(hardware ? 2 : 1));
    // The one state of a test that shows nothing is a blank line.
    boolean blank = showsNothing && !hardware && announced == 1;
    List<long[]> states = new ArrayList<>(blank ? List.of(new long[0]) : List.of());
    while (states.size() < announced) {
      at = nextLine(at, true);
      states.add(reader.apply(state(at, hardware)));
    }
    int after = Math.min(end, at + line(at).length());
    if (hardware && log.text().substring(after, end).isBlank()) {
      return new Body(true, states, "");
    }
    at = nextLine(at, false);
    Matcher result = RESULT.matcher(line(at).strip());
    if (!result.matches()) {
      throw log.errorAt(at, "expected Ok or No after " + announced + " states");
    }
    requireNoBody(log, at, end);
    return new Body(hardware, states, result.group(1));
  }

  private TextScanner state(int at, boolean hardware) {
    String line = line(at);
    Matcher observed = OBSERVED.matcher(line);
    if (hardware && !observed.lookingAt()) {
      throw log.errorAt(at, "expected a count above 0 and ':>' before the state");
    }
    int from = hardware ? at + observed.end() : at;
    return new TextScanner(log, LitmusSyntax.LEXICON, from, at + line.length());
  }

  private String line(int at) {
    int stop = log.text().indexOf('\n', at);
    return log.text().substring(at, stop < 0 ? end : stop).replace('\u00a0', ' ');
  }

  /** The start of the next line that is not blank. */
  private int nextLine(int from, boolean state) {
    int at = from;
    do {
      at += line(at).length() + 1;
    } while (at < end && line(at).isBlank());
    if (at >= end || (state && RESULT.matcher(line(at).strip()).matches())) {
      throw error("the entry for " + name + " is incomplete");
    }
    return at;
  }
}
