package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.check.Rejection;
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
    int[] order = MovedOrder.legal(trace, certificate.witness().moves());
    if (foata && steps != null && word == null) {
      int[] sizes = steps.stream().mapToInt(List::size).toArray();
      require(Arrays.stream(sizes).allMatch(size -> size > 0), "foata-empty", "a step is empty");
      requireResult(trace, order, steps);
      requireFoata(trace, order, sizes);
    } else if (!foata && word != null && steps == null) {
      requireResult(trace, order, List.of(word));
      requireLex(trace, order);
    } else {
      throw reject(
          "verdict", "a Foata form has steps alone, and a lexicographic form a word alone");
    }
    return TraceWording.normalForm(certificate.verdict(), trace);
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

  static void requireLex(Trace trace, int[] order) {
    int position = trace.firstUnsupported(order);
    if (position >= 0) {
      String letter = trace.text(order[position]);
      throw reject(
          "lex", "letter %d, %s, could move left past a greater one", position + 1, letter);
    }
  }

  private static void requireFoata(Trace trace, int[] order, int[] sizes) {
    IntToLongFunction rank = trace.ranks();
    IntBinaryOperator scan = trace.foataScan();
    int position = 0;
    for (int step = 0; step < sizes.length; step++) {
      stopIfInterrupted();
      for (int i = 0; i < sizes[step]; i++, position++) {
        int event = order[position];
        int latest = scan.applyAsInt(event, step);
        if (latest == step) {
          throw misplaced("foata-independent", step, trace.text(event), "another letter");
        }
        if (i > 0 && rank.applyAsLong(order[position - 1]) > rank.applyAsLong(event)) {
          throw reject("foata-sorted", "step %d is not in increasing order", step + 1);
        }
        if (latest < step - 1) {
          throw misplaced("foata-supported", step, trace.text(event), "nothing in the step before");
        }
      }
    }
  }

  private static Rejection misplaced(String rule, int step, String letter, String dependsOn) {
    return reject(rule, "in step %d, %s depends on %s", step + 1, letter, dependsOn);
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
