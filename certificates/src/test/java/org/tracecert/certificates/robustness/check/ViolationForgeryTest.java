package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.robustness.RobustnessSamples.THREADS;
import static org.tracecert.certificates.robustness.RobustnessSamples.array;
import static org.tracecert.certificates.robustness.RobustnessSamples.object;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.RobustnessSamples;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.certificates.robustness.Violation;
import org.tracecert.certificates.robustness.Violation.Commit;
import org.tracecert.certificates.robustness.Violation.Edge;
import org.tracecert.certificates.robustness.Violation.Execute;
import org.tracecert.certificates.robustness.Violation.Order;
import org.tracecert.certificates.robustness.Violation.Step;

/** One forged violation for each rule of the replay. */
public class ViolationForgeryTest {
  private static final String SB = TrencherTexts.STORE_BUFFERING;
  private static final String SB_RUN = "0.0 0.1 1.0 1!1 1.1 0!0";
  private static final String SB_CYCLE = "0po 1fr 2po 4fr";

  /**
   * Forgeries by the rule that rejects them. In a run, {@code t.i} executes and {@code t!a}
   * commits.
   */
  public static Stream<Arguments> forgeries() {
    return Stream.of(
        forgery("control", SB, "0.0 0.1 1.0 1!1 1.1 0!0 0.1", SB_CYCLE),
        forgery("range", SB, SB_RUN + " 2.0", SB_CYCLE),
        forgery("range", SB, SB_RUN + " 0.2", SB_CYCLE),
        forgery("buffered", SB, SB_RUN + " 0!0", SB_CYCLE),
        forgery("drained", sb("read r 1; write 1 5", ""), SB_RUN + " 0.2", SB_CYCLE),
        forgery("condition", sb("read r 1; check r", ""), SB_RUN + " 0.2", SB_CYCLE),
        forgery(
            "fence", sb("mfence; read r 1", ""), "0.0 0.1 0.2 1.0 1!1 1.1 0!0", "0po 2fr 3po 5fr"),
        forgery("lock", sb("read r 1; lock", "; lock"), SB_RUN + " 0.2 1.2", SB_CYCLE),
        forgery("unlock", sb("read r 1; lock", "; unlock"), SB_RUN + " 0.2 1.2", SB_CYCLE),
        forgery("locked-out", sb("read r 1", "; lock"), "0.0 0.1 1.0 1!1 1.1 1.2 0!0", SB_CYCLE),
        forgery("locked-out", sb("read r 1; lock", "; read r 0"), SB_RUN + " 0.2 1.2", SB_CYCLE),
        forgery(
            "fifo",
            TrencherTexts.MESSAGE_PASSING,
            "0.0 0.1 0!1 1.0 1.1 1.2 0!0",
            "0po 1rf 3po 5fr"),
        forgery("cycle", SB, SB_RUN, ""),
        forgery("event", SB, SB_RUN, "0po 1fr 3po 4fr"),
        forgery("edge", SB, "0.0 0.1 1.0 1!1 0!0 1.1", "0po 1fr 2po 5fr"),
        forgery("edge", SB, SB_RUN, "0po 1po"),
        forgery("edge", SB, SB_RUN, "0po"),
        forgery("edge", SB, SB_RUN, "0po 1po 2po 4fr"),
        forgery("edge", SB, SB_RUN, "0rf"),
        forgery("edge", SB, SB_RUN, "0co"),
        forgery("edge", SB, SB_RUN, "0rf 4fr"),
        forgery("edge", SB, SB_RUN, "0po 1co 2po 4fr"),
        forgery("edge", SB, SB_RUN, "0po 1fr"));
  }

  @ParameterizedTest
  @MethodSource("forgeries")
  void aForgeryIsRejected(String rule, RobustnessCertificate certificate) {
    assertRejected(rule, certificate);
  }

  @Test
  void theRunsThatTheyStartFromAreValid() {
    assertValid(claim(Buffering.TSO, SB, SB_RUN, SB_CYCLE));
    assertValid(
        claim(
            Buffering.PSO,
            TrencherTexts.MESSAGE_PASSING,
            "0.0 0.1 0!1 1.0 1.1 1.2 0!0",
            "0po 1rf 3po 5fr"));
  }

  @Test
  void theVerdictMustFitTheWitness() {
    assertForgeryRejected(
        "verdict", RobustnessSamples.tso(SB), tree -> tree.put("verdict", "robust"));
    assertForgeryRejected(
        "verdict",
        RobustnessSamples.tso(TrencherTexts.GUARDED),
        tree -> tree.put("verdict", "not-robust"));
  }

  @Test
  void theProgramMustBeWellFormed() {
    RobustnessCertificate valid = RobustnessSamples.tso(sb("read r 1; local s r", ""));
    String unused = THREADS + "/0/transitions/2";
    assertForgeryRejected(
        "distinct", valid, tree -> object(tree, THREADS + "/0").put("name", "t1"));
    assertForgeryRejected("distinct", valid, tree -> array(tree, THREADS + "/0/states").add("q0"));
    assertForgeryRejected(
        "distinct", valid, tree -> array(tree, THREADS + "/0/registers").add("r"));
    assertForgeryRejected("distinct", valid, tree -> locate(locate(tree, "x", 7), "y", 7));
    assertForgeryRejected("distinct", valid, tree -> locate(locate(tree, "x", 7), "x", 8));
    assertForgeryRejected("range", valid, tree -> object(tree, THREADS + "/0").put("initial", 4));
    assertForgeryRejected("range", valid, tree -> object(tree, unused).put("from", -1));
    assertForgeryRejected("range", valid, tree -> object(tree, unused).put("to", 4));
    assertForgeryRejected(
        "range", valid, tree -> object(tree, unused + "/instruction/local").put("register", 2));
    assertForgeryRejected(
        "range",
        valid,
        tree -> object(tree, unused + "/instruction/local/value/register").put("index", 2));
  }

  /** With a source the program stands for one in While, whose integers do not wrap round. */
  @ParameterizedTest
  @CsvSource({"plus, 2147483647, 1", "minus, -2147483648, 1", "times, 65536, 65536"})
  void noStepOfATranslationMayOverflow(String operator, int left, int right) {
    RobustnessCertificate valid =
        claim(Buffering.TSO, sb("read r 1; local s r", ""), SB_RUN + " 0.2", SB_CYCLE);
    Certificate wrapping =
        RobustnessSamples.forged(
            valid,
            tree -> {
              ObjectNode local = object(tree, THREADS + "/0/transitions/2/instruction/local");
              ObjectNode binary =
                  local
                      .putObject("value")
                      .putObject("not")
                      .putObject("operand")
                      .putObject("binary");
              binary.put("operator", operator);
              binary.putObject("left").putObject("constant").put("value", left);
              binary.putObject("right").putObject("constant").put("value", right);
            });
    assertForgeryRejected("overflow", wrapping, tree -> addSource(tree, 4, 3));
  }

  @Test
  void aSourceMustHaveAStatementForEachState() {
    RobustnessCertificate valid = RobustnessSamples.tso(SB);
    assertValid(RobustnessSamples.forged(valid, tree -> addSource(tree, 3, 3)));
    assertForgeryRejected("source", valid, tree -> addSource(tree, 3));
    assertForgeryRejected("source", valid, tree -> addSource(tree, 3, 2));
  }

  private static void addSource(ObjectNode tree, int... states) {
    ArrayNode source = object(tree, "/problem/program").putArray("source");
    for (int count : states) {
      ArrayNode thread = source.addArray();
      for (int line = 1; line <= count; line++) {
        thread.addObject().put("line", line).put("column", 1).put("text", "skip");
      }
    }
  }

  private static ObjectNode locate(ObjectNode tree, String name, int address) {
    array(tree, "/problem/program/locations")
        .addObject()
        .put("name", name)
        .put("address", address)
        .put("initial", 0);
    return tree;
  }

  private static String sb(String afterFirstStore, String afterSecondLoad) {
    return TrencherTexts.straight(
        "write 1 0; " + afterFirstStore, "write 1 1; read r 0" + afterSecondLoad);
  }

  private static Arguments forgery(String rule, String program, String run, String cycle) {
    return Arguments.of(rule, claim(Buffering.TSO, program, run, cycle));
  }

  private static RobustnessCertificate claim(
      Buffering model, String program, String run, String cycle) {
    List<Step> steps =
        Arrays.stream(run.split(" "))
            .<Step>map(
                s ->
                    s.charAt(1) == '.'
                        ? new Execute(s.charAt(0) - '0', s.charAt(2) - '0')
                        : new Commit(s.charAt(0) - '0', s.charAt(2) - '0'))
            .toList();
    List<Edge> edges =
        Arrays.stream(cycle.split(" "))
            .filter(edge -> !edge.isEmpty())
            .map(
                edge ->
                    new Edge(
                        edge.charAt(0) - '0',
                        Order.valueOf(edge.substring(1).toUpperCase(Locale.ROOT))))
            .toList();
    return new RobustnessCertificate(
        new RobustnessProblem(model, RobustnessSamples.tso(program).problem().program()),
        Verdict.NOT_ROBUST,
        new Violation(steps, edges));
  }
}
