package org.tracecert.questions.equivalence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.ClassesCertificate;
import org.tracecert.certificates.equivalence.ClassesProblem;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.RenamedClassesCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.engines.equivalence.TraceEngine;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * The classes of some runs. Classes are numbered from 0, in order of first appearance.
 *
 * @param certificate a {@link ClassesCertificate} or a {@link RenamedClassesCertificate}
 * @param names what each run is called
 */
public record ClassesAnswer(
    @Override Certificate certificate, List<String> names, List<EventListing> runs)
    implements Answer {

  /**
   * What tells the first run of a class from that of the largest. The checker does not verify it.
   *
   * @param inLargest what the largest class has where the two part, in a few words
   * @param inThis what this class has there
   */
  public record Contrast(List<String> lines, String inLargest, String inThis) {}

  /** For a certificate alone, with runs and events called by their numbers. */
  public static ClassesAnswer of(Certificate certificate) {
    List<EventListing> runs = EventListing.of(problemOf(certificate));
    return new ClassesAnswer(
        certificate,
        IntStream.rangeClosed(1, runs.size()).mapToObj(run -> "run " + run).toList(),
        runs);
  }

  private static ClassesProblem problemOf(Certificate certificate) {
    return certificate instanceof RenamedClassesCertificate renamed
        ? renamed.problem().upToRenaming()
        : ((ClassesCertificate) certificate).problem();
  }

  @Override
  public String verdict() {
    return "grouped";
  }

  @Override
  public Status status() {
    return Status.SUCCESS;
  }

  public boolean upToRenaming() {
    return certificate instanceof RenamedClassesCertificate;
  }

  /** The numbers of each class's runs. */
  public int[][] members() {
    return (int[][]) certificate.verdict();
  }

  /** The names of each class's runs. */
  public List<List<String>> classes() {
    return Arrays.stream(members())
        .map(members -> Arrays.stream(members).mapToObj(names::get).toList())
        .toList();
  }

  /** The classes, largest first. */
  public List<Integer> bySize() {
    return IntStream.range(0, members().length)
        .boxed()
        .sorted(Comparator.comparingInt(number -> -members()[number].length))
        .toList();
  }

  /** For two different classes, of which the first is the largest. */
  public Contrast contrast(int largest, int other) {
    String largestName = "class " + (largest + 1);
    EquivalenceProblem pair = firstRuns(largest, other);
    EventListing left = runs.get(members()[largest][0]);
    EventListing right = runs.get(members()[other][0]);
    if (pair instanceof EquivalenceProblem.Words) {
      return contrast(
          new Difference(TraceEngine.compare(pair, Budget.unlimited()), left, right), largestName);
    }
    return Diagnosis.of(pair, upToRenaming(), left, right)
        .map(
            found ->
                new Contrast(
                    found.summary(largestName, "this class"),
                    text(found.parting().left()),
                    text(found.parting().right())))
        .orElse(new Contrast(List.of("too large to explain"), "", ""));
  }

  /** The options under which the two largest classes seem to be one, if there are any. */
  public Optional<String> hint() {
    List<Integer> classes = bySize();
    return classes.size() > 1
            && firstRuns(classes.get(0), classes.get(1)) instanceof EquivalenceProblem.Logs logs
        ? Diagnosis.hint(logs, upToRenaming())
            .map(
                hint ->
                    "between classes "
                        + (classes.get(0) + 1)
                        + " and "
                        + (classes.get(1) + 1)
                        + ", "
                        + hint)
        : Optional.empty();
  }

  /** Every class with its size and a run; for the largest few, also their contrast. */
  public List<String> lines(int mostContrasts) {
    List<Integer> classes = bySize();
    List<String> lines = new ArrayList<>();
    lines.add(
        "grouped: "
            + Diagnosis.count(names.size(), "run")
            + " in "
            + classes.size()
            + (classes.size() == 1 ? " class" : " classes")
            + (upToRenaming() ? ", up to renaming" : ""));
    for (int rank = 0; rank < classes.size(); rank++) {
      int number = classes.get(rank);
      int[] members = members()[number];
      lines.add(
          "class "
              + (number + 1)
              + ": "
              + Diagnosis.count(members.length, "run")
              + (members.length == 1 ? ", " : ", such as ")
              + names.get(members[0]));
      if (rank > 0 && rank <= mostContrasts) {
        contrast(classes.get(0), number).lines().forEach(line -> lines.add("  " + line));
      }
    }
    if (classes.size() > 1) {
      lines.add(
          "the indented lines compare "
              + (classes.size() - 1 > mostContrasts
                  ? "the next " + mostContrasts + " classes"
                  : "each class")
              + " with the largest, and are not part of the proof");
    }
    hint().ifPresent(hint -> lines.add("hint: " + hint));
    return lines.stream().map(Printable::line).toList();
  }

  private EquivalenceProblem firstRuns(int one, int other) {
    int left = members()[one][0];
    int right = members()[other][0];
    if (problemOf(certificate) instanceof ClassesProblem.Logs logs) {
      return new EquivalenceProblem.Logs(
          logs.relation(), logs.ignored(), logs.runs().get(left), logs.runs().get(right));
    }
    ClassesProblem.Words words = (ClassesProblem.Words) problemOf(certificate);
    return new EquivalenceProblem.Words(
        words.relation(), words.runs().get(left), words.runs().get(right));
  }

  private static Contrast contrast(Difference difference, String largestName) {
    List<Difference.Located> events = difference.events();
    String first = events.get(0).event();
    String inLargest;
    String inThis;
    if (events.size() == 1) {
      boolean more = events.get(0).left() != null;
      inLargest = (more ? "more of " : "fewer of ") + first;
      inThis = (more ? "fewer of " : "more of ") + first;
    } else {
      inLargest = first + " before " + events.get(1).event();
      inThis = events.get(1).event() + " before " + first;
    }
    return new Contrast(
        List.of(largestName + " has " + inLargest + ", and this class has " + inThis),
        inLargest,
        inThis);
  }

  private static String text(Diagnosis.@Nullable Spot spot) {
    return spot == null ? "no further event" : spot.event();
  }
}
