package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.equivalence.NormalFormProblem.Form;

/** A normal form is a well-formed word that is equivalent to the given one. */
final class NormalFormChecker {
  private NormalFormChecker() {}

  static String check(NormalFormCertificate certificate) {
    Trace trace = trace(certificate.problem(), certificate.witness().classes());
    boolean foata = certificate.problem().form() == Form.FOATA;
    List<List<String>> steps = certificate.verdict().steps();
    List<String> word = certificate.verdict().word();
    int[] order = EquivalenceChecker.legal(trace, certificate.witness().moves());
    String form;
    if (foata && steps != null && word == null) {
      int[] sizes = steps.stream().mapToInt(List::size).toArray();
      require(Arrays.stream(sizes).allMatch(size -> size > 0), "foata-empty", "a step is empty");
      requireResult(trace, order, steps);
      trace.requireFoata(order, sizes);
      form = "Foata normal form, in " + sizes.length + " steps,";
    } else if (!foata && word != null && steps == null) {
      requireResult(trace, order, List.of(word));
      trace.requireLex(order);
      form = "lexicographic normal form";
    } else {
      throw reject(
          "verdict", "a Foata form has steps alone, and a lexicographic form a word alone");
    }
    return "this is the "
        + form
        + " of "
        + trace.size()
        + " events under "
        + trace.relationInWords();
  }

  /** Normal forms are unique only where the relation is consistent and coherent. */
  private static Trace trace(NormalFormProblem problem, int @Nullable [] classes) {
    if (problem instanceof NormalFormProblem.Recorded recorded && classes == null) {
      return new LogTrace(recorded.relation(), recorded.ignored(), recorded.log());
    }
    if (problem instanceof NormalFormProblem.Word word && classes != null) {
      RelationTable table = RelationTable.symmetric(word.relation());
      RelationChecker.requireCoherent(table, classes);
      return new WordTrace(table, word.word());
    }
    throw reject(
        "witness-kind", "classes belong to a relation that is given as a table, and to no other");
  }

  private static void requireResult(Trace trace, int[] order, List<List<String>> parts) {
    long length = parts.stream().mapToLong(List::size).sum();
    require(
        length == order.length,
        "length",
        "the form has %d letters and the problem %d",
        length,
        order.length);
    int position = 0;
    for (List<String> part : parts) {
      for (String letter : part) {
        String moved = trace.text(order[position++]);
        if (!letter.equals(moved)) {
          throw reject(
              "result",
              "the moves put %s at position %d, where the form has %s",
              moved,
              position,
              letter);
        }
      }
    }
  }
}
