package org.tracecert.certificates.equivalence.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Verdict;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.NormalFormCertificate.NormalForm;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.json.JsonNames;

/** The statements of what has been verified about traces. */
public final class TraceWording {
  static final String FORMS_DIFFER =
      "the relation is consistent and coherent, and their lexicographic normal forms differ";

  private static final String RENAMED =
      " up to a one-to-one renaming of threads, variables and locks,";

  private TraceWording() {}

  static String comparison(Trace left, Trace right, Verdict verdict, String because) {
    return sides(left, right)
        + " are "
        + JsonNames.of(verdict)
        + " under "
        + relation(List.of(left, right))
        + ": "
        + because;
  }

  static String renamed(Trace left, Trace right, int moves) {
    String because = moves(moves) + ", but for their names";
    return sides(left, right)
        + " are equivalent"
        + RENAMED
        + " under "
        + relation(List.of(left, right))
        + ": "
        + because;
  }

  static String noRenaming(Trace left, Trace right) {
    String because = "no one-to-one renaming of threads, variables and locks makes them equivalent";
    return comparison(left, right, Verdict.DIFFERENT, because);
  }

  static String classes(List<? extends Trace> runs, int classes, boolean renamed) {
    String subject =
        runs.size() + " " + noun(runs.get(0)) + (runs.size() == 1 ? " falls" : "s fall");
    String count = classes == 1 ? "1 class" : classes + " classes";
    return subject
        + " into "
        + count
        + (renamed ? RENAMED : "")
        + " under "
        + relation(runs)
        + ": each is equivalent to the others of its class"
        + (classes == 1 ? "" : ", and to none of another");
  }

  private static String sides(Trace left, Trace right) {
    return "two " + noun(left) + "s of " + left.size() + " and " + right.size() + " events";
  }

  private static String noun(Trace trace) {
    return trace instanceof LogTrace ? "execution" : "word";
  }

  static String moves(int count) {
    return count == 1
        ? "1 move past independent events turns one into the other"
        : count + " moves past independent events turn one into the other";
  }

  static String surplus(String letter, Side side, int here, int there) {
    String count =
        "the count of "
            + Printable.quoted(letter)
            + " is "
            + here
            + " on the "
            + JsonNames.of(side);
    return count + " and " + there + " on the other side";
  }

  static String conflict(String first, String second) {
    return "the dependent events "
        + Printable.quoted(first)
        + " and "
        + Printable.quoted(second)
        + " come in opposite orders";
  }

  static String normalForm(NormalForm form, Trace trace) {
    String name =
        form.steps() == null
            ? "lexicographic normal form"
            : "Foata normal form, in " + form.steps().size() + " steps,";
    return "this is the "
        + name
        + " of "
        + trace.size()
        + " events under "
        + relation(List.of(trace));
  }

  static String coherent(LogRelation builtIn) {
    String subject = "the built-in relation " + JsonNames.of(builtIn);
    return subject + " is consistent and coherent, by a theorem about its definition";
  }

  static String coherent(RelationTable table) {
    return relation(table) + " is consistent and coherent";
  }

  static String inconsistent(RelationTable table) {
    return relation(table) + " is not consistent";
  }

  static String incoherent(RelationTable table, int condition) {
    return relation(table) + " breaks coherence condition " + condition;
  }

  private static String relation(List<? extends Trace> traces) {
    Trace trace = traces.get(0);
    if (!(trace instanceof LogTrace log)) {
      return relation(((WordTrace) trace).table());
    }
    return "the relation "
        + JsonNames.of(log.relation())
        + (traces.stream().anyMatch(TraceWording::buffersAnUpdate)
            ? " (where an rmw counts as a buffered write alone)"
            : "")
        + ignoring(log.ignored());
  }

  private static boolean buffersAnUpdate(Trace trace) {
    return trace instanceof LogTrace log
        && log.relation() == LogRelation.TSO
        && IntStream.range(0, log.size()).anyMatch(event -> log.log().op(event) == Op.RMW);
  }

  /** The end of a clause about recorded executions: empty, or a comma and what was left out. */
  public static String ignoring(Ignored ignored) {
    List<String> leftOut = new ArrayList<>(ignored.locations() ? List.of("locations") : List.of());
    if (ignored.dropsValues()) {
      leftOut.add("values");
    }
    ignored.ops().forEach(op -> leftOut.add(op.text() + " events"));
    for (NameSort sort : NameSort.values()) {
      for (String pattern : ignored.patterns(sort)) {
        leftOut.add("each " + JsonNames.of(sort) + " that matches " + Printable.quoted(pattern));
      }
    }
    return leftOut.isEmpty() ? "" : ", ignoring " + String.join(" and ", leftOut);
  }

  private static String relation(RelationTable table) {
    String contexts = table.contexts() == 1 ? "" : " and " + table.contexts() + " contexts";
    return "the given relation on " + table.letters() + " letters" + contexts;
  }
}
