package org.tracecert.questions.equivalence;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.equivalence.LogDivergence;
import org.tracecert.engines.equivalence.LogDivergence.ChangedRead;
import org.tracecert.engines.equivalence.LogDivergence.Crossing;
import org.tracecert.engines.equivalence.LooserComparison;
import org.tracecert.engines.equivalence.LooserComparison.Detail;

/** Helps to debug a difference between two logs. The checker verifies none of it. */
public final class Diagnosis {
  /** An event as its file spells it, and its line. */
  public record Spot(String event, long line) {}

  /** After {@code common} events, each side goes on with its event, if it has one. */
  public record Parting(int common, @Nullable Spot left, @Nullable Spot right) {}

  /** A read on both sides, and the write that it saw on each, if any. */
  public record Read(
      Spot left, Spot right, @Nullable Spot writeOnLeft, @Nullable Spot writeOnRight) {}

  /** All of it, for {@code --json} and the API. Names are the left's. */
  public record Details(
      boolean checked,
      Parting parting,
      List<String> variables,
      List<String> locks,
      List<Read> reads,
      @Nullable String hint) {}

  private static final int MOST_LISTED = 10;
  private static final int MOST_NAMED = 200;

  private final EquivalenceProblem.Logs problem;
  private final boolean rename;
  private final EventListing left;
  private final EventListing right;
  private final LogDivergence found;

  private Diagnosis(
      EquivalenceProblem.Logs problem, boolean rename, EventListing left, EventListing right) {
    this.problem = problem;
    this.rename = rename;
    this.left = left;
    this.right = right;
    found = LogDivergence.of(problem, rename, Budget.unlimited());
  }

  /** There is none for words, or if memory runs out: that must not cost a proved answer. */
  public static Optional<Diagnosis> of(
      EquivalenceProblem problem, boolean rename, EventListing left, EventListing right) {
    try {
      return problem instanceof EquivalenceProblem.Logs logs
          ? Optional.of(new Diagnosis(logs, rename, left, right))
          : Optional.empty();
    } catch (LimitReached | OutOfMemoryError e) {
      return Optional.empty();
    }
  }

  /** The position of the event with which the left goes on where the runs part, or -1. */
  public int leftEvent() {
    return found.left();
  }

  public int rightEvent() {
    return found.right();
  }

  public Parting parting() {
    return new Parting(found.common(), spot(left, found.left()), spot(right, found.right()));
  }

  public Details details() {
    List<Read> reads = found.reads().stream().map(this::read).toList();
    return new Details(
        false,
        parting(),
        names(NameSort.VARIABLE),
        names(NameSort.LOCK),
        reads,
        hint(problem, rename).orElse(null));
  }

  /** The options under which the logs seem to be equivalent, if there are any. */
  static Optional<String> hint(EquivalenceProblem.Logs problem, boolean rename) {
    Set<Detail> details = LooserComparison.thatSuffices(problem, rename);
    List<String> words = details.stream().map(JsonNames::of).toList();
    String options =
        details.stream()
            .map(detail -> detail == Detail.NAMES ? "--rename" : "--ignore-" + JsonNames.of(detail))
            .collect(Collectors.joining(" "));
    return details.isEmpty()
        ? Optional.empty()
        : Optional.of("only " + String.join(" and ", words) + " differ; try " + options);
  }

  /** The report of {@code equiv}. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "where the runs part"
            + (rename ? ", under a renaming that seems close" : "")
            + " (not part of the proof):");
    partingLines("the left", "the right").forEach(line -> lines.add("  " + line));
    orderLine(MOST_NAMED).ifPresent(line -> lines.add("  " + line));
    found.crossings().stream()
        .limit(MOST_LISTED)
        .map(this::describe)
        .forEach(line -> lines.add("    " + line));
    readsLine().ifPresent(line -> lines.add("  " + line));
    found.reads().stream()
        .limit(MOST_LISTED)
        .map(this::describe)
        .forEach(line -> lines.add("    " + line));
    if (found.reads().size() > MOST_LISTED) {
      lines.add(
          "    ... and " + (found.reads().size() - MOST_LISTED) + " more (equiv --json lists all)");
    }
    hint(problem, rename).ifPresent(hint -> lines.add("  hint: " + hint));
    return lines.stream().map(Printable::line).toList();
  }

  /** A few lines, which call the sides by these words. */
  List<String> summary(String leftSide, String rightSide) {
    return Stream.of(
            partingLines(leftSide, rightSide).stream(), orderLine(3).stream(), readsLine().stream())
        .flatMap(Function.identity())
        .toList();
  }

  private List<String> partingLines(String leftSide, String rightSide) {
    String start =
        found.common() == 0
            ? "at the start"
            : "after " + count(found.common(), "event") + " in common";
    return List.of(
        start
            + ", "
            + leftSide
            + (found.left() < 0 ? " ends" : " has " + placed(left, found.left())),
        "and "
            + rightSide
            + (found.right() < 0
                ? " has no further event of that thread"
                : " has " + placed(right, found.right())));
  }

  private Optional<String> orderLine(int mostNamed) {
    List<String> parts = new ArrayList<>();
    for (NameSort sort : List.of(NameSort.LOCK, NameSort.VARIABLE)) {
      List<String> names = names(sort);
      if (!names.isEmpty()) {
        String listed = names.stream().limit(mostNamed).collect(Collectors.joining(", "));
        parts.add(
            count(names.size(), JsonNames.of(sort))
                + " ("
                + listed
                + (names.size() > mostNamed ? ", ...)" : ")"));
      }
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of("the order differs on " + String.join(" and ", parts));
  }

  private Optional<String> readsLine() {
    return found.reads().isEmpty()
        ? Optional.empty()
        : Optional.of(count(found.reads().size(), "read") + " saw another write");
  }

  private List<String> names(NameSort sort) {
    Log log = problem.left();
    return found.crossings().stream()
        .map(crossing -> crossing.first().left())
        .filter(event -> log.op(event).operandSort() == sort)
        .map(event -> log.names().get(log.operand(event)))
        .toList();
  }

  private String describe(Crossing crossing) {
    return String.format(
        Locale.ROOT,
        "%s is before %s on the left (at %d and %d), and after it on the right (at %d and %d)",
        left.text().apply(crossing.first().left()),
        left.text().apply(crossing.second().left()),
        left.line().applyAsLong(crossing.first().left()),
        left.line().applyAsLong(crossing.second().left()),
        right.line().applyAsLong(crossing.first().right()),
        right.line().applyAsLong(crossing.second().right()));
  }

  private String describe(ChangedRead changed) {
    return placed(left, changed.read().left())
        + " saw "
        + seen(left, changed.writeOnLeft())
        + "; at "
        + right.where().apply(changed.read().right())
        + " it saw "
        + seen(right, changed.writeOnRight());
  }

  private Read read(ChangedRead changed) {
    return new Read(
        at(left, changed.read().left()),
        at(right, changed.read().right()),
        spot(left, changed.writeOnLeft()),
        spot(right, changed.writeOnRight()));
  }

  private static String seen(EventListing side, int write) {
    return write < 0
        ? "no write"
        : side.text().apply(write) + " (at " + side.line().applyAsLong(write) + ")";
  }

  private static String placed(EventListing side, int event) {
    return side.text().apply(event) + " at " + side.where().apply(event);
  }

  private static @Nullable Spot spot(EventListing side, int event) {
    return event < 0 ? null : at(side, event);
  }

  private static Spot at(EventListing side, int event) {
    return new Spot(side.text().apply(event), side.line().applyAsLong(event));
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
