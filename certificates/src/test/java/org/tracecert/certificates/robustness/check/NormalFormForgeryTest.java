package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.robustness.RobustnessSamples.SET;
import static org.tracecert.certificates.robustness.RobustnessSamples.array;
import static org.tracecert.certificates.robustness.RobustnessSamples.object;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessSamples;
import org.tracecert.certificates.robustness.TrencherTexts;

/** One forged closed set for each rule. */
class NormalFormForgeryTest {
  private static final RobustnessCertificate VALID = RobustnessSamples.tso(TrencherTexts.GUARDED);
  private static final String FIRST = SET + "/threads/0";

  /** Edits that make the set prove nothing, by the rule that rejects them. */
  static Stream<Arguments> unsound() {
    return Stream.of(
        edit("start", tree -> array(tree, SET + "/rows").remove(0)),
        edit("start", tree -> array(tree, SET + "/rows").removeAll()),
        edit("start", tree -> array(tree, SET + "/shared/0/memory").set(0, 9)),
        edit("start", NormalFormForgeryTest::changeInitialMemory),
        edit("closed", tree -> array(tree, SET + "/rows").remove(3)),
        edit(
            "closed",
            tree ->
                RobustnessSamples.swapProgram(
                    tree, TrencherTexts.GUARDED.replace("write 1 0", "write 5 0"))),
        edit("address", tree -> array(tree, SET + "/addresses").set(0, 77)),
        edit("acyclic", NormalFormForgeryTest::addCycle),
        edit("live", tree -> array(tree, FIRST + "/facts/2/live").removeAll()),
        edit("exposed", tree -> object(tree, FIRST + "/facts/1").put("exposed", false)),
        edit("armed", tree -> object(tree, FIRST + "/facts/0").put("armed", false)),
        edit("outside", tree -> object(tree, FIRST + "/facts/0").put("outside", false)),
        edit("outside", tree -> object(tree, SET + "/threads/1/facts/4").put("outside", false)));
  }

  static Stream<Arguments> malformed() {
    return Stream.of(
        edit("closed", tree -> array(tree, SET + "/shared/1/memory").set(0, 9)),
        edit("shape", tree -> array(tree, SET + "/threads").remove(1)),
        edit("shape", tree -> array(tree, FIRST + "/facts").remove(4)),
        edit("shape", tree -> array(tree, FIRST + "/locals/0/registers").add(0)),
        edit("shape", tree -> array(tree, FIRST + "/locals/0/buffer").add(0)),
        edit("shape", tree -> array(tree, SET + "/shared/0/memory").add(0)),
        edit("shape", tree -> array(tree, SET + "/shared/0/marks").add(0)),
        edit("shape", tree -> array(tree, SET + "/rows/0").add(0)),
        edit("order", tree -> array(tree, FIRST + "/locals/0/buffer").add(0).add(1).add(0).add(2)),
        edit("range", tree -> array(tree, FIRST + "/locals/0/buffer").add(9).add(1)),
        edit("range", tree -> array(tree, FIRST + "/facts/0/live").add(1)),
        edit("range", tree -> object(tree, FIRST + "/locals/0").put("state", 5)),
        edit("range", tree -> object(tree, SET + "/shared/0").put("holder", 2)),
        edit("range", tree -> object(tree, SET + "/shared/0").put("watched", -2)),
        edit("range", tree -> array(tree, SET + "/shared/0/marks").set(0, 32)),
        edit("range", tree -> array(tree, SET + "/rows/0").set(0, 999)),
        edit("range", tree -> array(tree, SET + "/rows/0").set(2, -1)),
        edit("distinct", tree -> repeatFirst(array(tree, SET + "/addresses"))),
        edit("distinct", tree -> repeatFirst(array(tree, SET + "/shared"))));
  }

  @ParameterizedTest
  @MethodSource({"unsound", "malformed"})
  void aForgeryIsRejected(String rule, Consumer<ObjectNode> edit) {
    assertForgeryRejected(rule, VALID, edit);
  }

  @Test
  void noStateCanBeLeftOut() {
    for (int row = 1; row < ((ClosedSet) VALID.witness()).rows().length; row++) {
      int removed = row;
      assertForgeryRejected("closed", VALID, tree -> array(tree, SET + "/rows").remove(removed));
    }
  }

  @Test
  void aSetForTsoProvesNothingForPso() {
    assertForgeryRejected(
        "exposed",
        RobustnessSamples.tso(TrencherTexts.MESSAGE_PASSING),
        tree -> object(tree, "/problem").put("model", "pso"));
  }

  @Test
  void oneDelayingThreadIsNotEnoughForSectionsWithSeveralAddresses() {
    String movingAddress =
        TrencherTexts.straight("write 1 0; read r 1", "lock; read r + r 1; write 1 + r 1; unlock");
    for (String text : List.of(TrencherTexts.WIDE, movingAddress)) {
      assertForgeryRejected(
          "one-address",
          RobustnessSamples.tso(text),
          tree -> object(tree, SET).put("form", "one-thread"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"! r", "== r 0", "== 0 r"})
  void aRegisterInAnyOperandIsLive(String condition) {
    String program = TrencherTexts.straight("write 1 0; read r 1; check " + condition, "write 1 1");
    assertForgeryRejected(
        "live",
        RobustnessSamples.tso(program),
        tree -> array(tree, FIRST + "/facts/2/live").removeAll());
  }

  private static void changeInitialMemory(ObjectNode tree) {
    array(tree, "/problem/program/locations")
        .addObject()
        .put("name", "x")
        .put("address", 0)
        .put("initial", 9);
  }

  private static void addCycle(ObjectNode tree) {
    ObjectNode shared = object(tree, SET + "/shared/0").deepCopy().put("watched", 0);
    array(shared, "/marks").set(0, ClosedSet.LOADED);
    array(tree, SET + "/shared").add(shared);
    array(tree, SET + "/rows")
        .addArray()
        .add(0)
        .add(0)
        .add(array(tree, SET + "/shared").size() - 1);
  }

  private static void repeatFirst(ArrayNode array) {
    array.add(array.get(0));
  }

  private static Arguments edit(String rule, Consumer<ObjectNode> edit) {
    return Arguments.of(rule, edit);
  }

  /** Locality needs this: the section might end on the value that a second delayed store gives. */
  @Test
  void withOneDelayingThreadACycleCountsInsideASection() {
    assertForgeryRejected(
        "acyclic",
        RobustnessSamples.tso(
            TrencherTexts.straight(
                "write 1 0; read r 1", "write 1 1; lock; read r 0; check r; unlock")),
        tree -> object(tree, SET).put("form", "one-thread"));
  }
}
