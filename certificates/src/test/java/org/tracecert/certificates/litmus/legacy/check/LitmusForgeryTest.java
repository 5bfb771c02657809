package org.tracecert.certificates.litmus.legacy.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.CertificateCatalog;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusTexts;
import org.tracecert.tests.support.Certificates;

/** For each rule of the checkers, a forgery that it rejects. */
class LitmusForgeryTest {

  private static final CertificateCatalog CATALOG = new CertificateCatalog("litmus");
  private static final LitmusCertificate ORDERED = example("MP+release+addr");
  private static final LitmusCertificate LOCKED = example("SB+xchgs");
  private static final LitmusCertificate COUNTER = example("counter");
  private static final String CODE = "/problem/threads/0/code";
  private static final String CASES = "/witness/cases/0";

  private static LitmusCertificate example(String name) {
    return (LitmusCertificate) CATALOG.get("example: " + name);
  }

  private static LitmusCertificate solved(String test) {
    return (LitmusCertificate) CATALOG.get(test);
  }

  private static AuditCertificate audit() {
    return (AuditCertificate) CATALOG.get("audit: SB+xchgs in claims.log");
  }

  private static JsonNode json(String text) {
    return Certificates.parse("{\"v\":" + text.replace('\'', '"') + "}").get("v");
  }

  private static Consumer<ObjectNode> set(String pointer, String value) {
    return tree -> {
      JsonNode parent = tree.at(StringUtils.substringBeforeLast(pointer, "/"));
      String key = StringUtils.substringAfterLast(pointer, "/");
      if (parent instanceof ArrayNode array) {
        array.set(Integer.parseInt(key), json(value));
      } else {
        ((ObjectNode) parent).set(key, json(value));
      }
    };
  }

  private static Consumer<ObjectNode> add(String pointer, String value) {
    return tree -> ((ArrayNode) tree.at(pointer)).add(json(value));
  }

  private static Consumer<ObjectNode> dropLast(String pointer) {
    return tree -> ((ArrayNode) tree.at(pointer)).remove(tree.at(pointer).size() - 1);
  }

  /** Replaces the first case of a variant. */
  private static Consumer<ObjectNode> leaf(String variant, String replacement) {
    return tree -> {
      ObjectNode leaf = (ObjectNode) tree.get("witness").findParent(variant);
      leaf.removeAll().setAll((ObjectNode) json(replacement));
    };
  }

  private static Consumer<ObjectNode> field(String variant, String name, String value) {
    return tree -> ((ObjectNode) tree.findValue(variant)).set(name, json(value));
  }

  @Test
  void problems() {
    assertForgeryRejected("model", ORDERED, set("/problem/model", "'tso'"));
    assertForgeryRejected("model", LOCKED, set("/problem/model", "'armv8'"));
    assertForgeryRejected("unroll", ORDERED, set("/problem/unroll", "-1"));
    assertForgeryRejected(
        "distinct-locations", ORDERED, set("/problem/locations/1/name", "'data'"));
    String address = String.valueOf(ORDERED.problem().locations().get(0).address());
    assertForgeryRejected(
        "distinct-locations", ORDERED, set("/problem/locations/1/address", address));
    assertForgeryRejected("place", ORDERED, set("/problem/condition/places/0/thread", "2"));
    assertForgeryRejected("place", ORDERED, set("/problem/condition/places/0/thread", "-1"));
    assertForgeryRejected("place", ORDERED, set("/problem/condition/places/0/name", "'X4'"));
    assertForgeryRejected("place-type", ORDERED, set("/problem/condition/places/0/type", "'int8'"));
    assertForgeryRejected("proposition", ORDERED, field("is", "place", "2"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'not':{'operand':{'is':{'place':2,'value':0}}}}",
        "{'same':{'left':2,'right':0}}",
        "{'same':{'left':0,'right':2}}",
        "{'implies':{'premise':{'is':{'place':2,'value':0}},'conclusion':{'is':{'place':0,'value':0}}}}",
        "{'implies':{'premise':{'is':{'place':0,'value':0}},'conclusion':{'is':{'place':2,'value':0}}}}"
      })
  void eachPartOfAPropositionNamesAPlace(String proposition) {
    assertForgeryRejected(
        "proposition", ORDERED, set("/problem/condition/proposition", proposition));
  }

  @Test
  void instructions() {
    assertForgeryRejected("instruction", ORDERED, add(CODE, "{'jump':{'target':9}}"));
    assertForgeryRejected("instruction", COUNTER, field("branch", "target", "-1"));
    assertForgeryRejected("instruction", ORDERED, add(CODE, "{'fence':{'barrier':'mfence'}}"));
    assertForgeryRejected("instruction", LOCKED, add(CODE, "{'fence':{'barrier':'isb'}}"));
    assertForgeryRejected("instruction", ORDERED, field("store", "bits", "16"));
    assertForgeryRejected("instruction", ORDERED, field("store", "ordering", "'acquire'"));
    assertForgeryRejected("instruction", ORDERED, field("load", "ordering", "'release'"));
    assertForgeryRejected("instruction", LOCKED, field("load", "exclusive", "true"));
    assertForgeryRejected("instruction", LOCKED, field("update", "bits", "8"));
    assertForgeryRejected("instruction", COUNTER, field("store-exclusive", "bits", "0"));
  }

  @Test
  void limits() {
    for (int copies : List.of(61, 63)) {
      assertForgeryRejected(
          copies == 61 ? "events" : "path-events",
          ORDERED,
          tree ->
              ((ArrayNode) tree.at(CODE))
                  .addAll(Collections.nCopies(copies, tree.at(CODE + "/1"))));
    }
  }

  @Test
  void aFilterCannotHideMixedSizes() {
    String test = LitmusTexts.arm("filter 0:X0=2 exists 0:X0=2", "STR X9,[X20]; LDR X0,[X20]");
    assertForgeryRejected("one-size", solved(test), field("store", "bits", "32"));
  }

  @Test
  void theCaseSplitMustCoverEverything() {
    assertThat(assertForgeryRejected("all-paths", COUNTER, dropLast("/witness/cases")))
        .contains("some choice of paths has no case split");
    assertForgeryRejected("all-paths", ORDERED, dropLast("/witness/cases"));
    assertForgeryRejected("all-paths", ORDERED, add("/witness/cases", "[]"));
    assertForgeryRejected("all-cases", ORDERED, dropLast(CASES));
    assertForgeryRejected("no-spare-case", ORDERED, add(CASES, "{'cut':{}}"));
    assertForgeryRejected("split", ORDERED, field("position", "write", "2"));
    assertForgeryRejected("split", ORDERED, field("position", "write", "4"));
    assertForgeryRejected("split", ORDERED, set(CASES + "/1", "{'position':{'write':0}}"));
    assertForgeryRejected("split", ORDERED, field("source", "read", "-1"));
  }

  @Test
  void refutationsMustBeReal() {
    assertForgeryRejected(
        "cycle-shape", ORDERED, leaf("cycle", "{'cycle':{'events':[],'edges':[]}}"));
    assertForgeryRejected("cycle-shape", ORDERED, field("cycle", "edges", "['fre']"));
    assertForgeryRejected(
        "cycle-axiom", ORDERED, field("cycle", "edges", "['fre','release','rf','addr']"));
    assertForgeryRejected("cycle-edge", ORDERED, field("cycle", "events", "[3,0,1,4]"));
    assertForgeryRejected(
        "cycle-edge", ORDERED, leaf("cycle", "{'cycle':{'events':[0],'edges':['po-loc']}}"));
    assertForgeryRejected("intrusion", COUNTER, field("intrusion", "other", "0"));
    assertForgeryRejected("intrusion", COUNTER, field("intrusion", "write", "64"));
    assertForgeryRejected(
        "contradiction", ORDERED, leaf("allowed", "{'contradiction':{'thread':1}}"));
    assertForgeryRejected(
        "contradiction", ORDERED, leaf("allowed", "{'contradiction':{'thread':2}}"));
    assertForgeryRejected("filtered", ORDERED, leaf("allowed", "{'filtered':{}}"));
    assertForgeryRejected("cut", ORDERED, leaf("allowed", "{'cut':{}}"));
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"ADDR", "PO_LOC", "RF", "CO", "FR"})
  void anEdgeMustHaveItsOwnName(AxiomRelation relation) {
    String name = relation.name().toLowerCase(Locale.ROOT).replace('_', '-');
    String edges = "['fre','release','rfe','" + name + "']";
    assertForgeryRejected("cycle-edge", ORDERED, field("cycle", "edges", edges));
  }

  @Test
  void runsMustSatisfyTheAxioms() {
    assertForgeryRejected("run-events", ORDERED, field("allowed", "run", "[2,3,0]"));
    assertForgeryRejected("run-events", ORDERED, field("allowed", "run", "[2,3,0,0]"));
    assertForgeryRejected(
        "run-order", ORDERED, leaf("cycle", "{'allowed':{'state':0,'run':[3,0,1,2]}}"));
    assertForgeryRejected(
        "complete", ORDERED, leaf("source", "{'allowed':{'state':0,'run':[0,1,2,3]}}"));
    assertForgeryRejected("finished", COUNTER, leaf("cut", "{'allowed':{'state':0,'run':[]}}"));
    assertForgeryRejected(
        "finished",
        ORDERED,
        set("/problem/threads/1/registers/X1", "8").andThen(leaf("position", "{'filtered':{}}")));
    assertForgeryRejected("one-size", ORDERED, field("store", "bits", "64"));
    assertForgeryRejected(
        "filter", ORDERED, set("/problem/filter/proposition", "{'or':{'operands':[]}}"));
    LitmusCertificate twice =
        solved(LitmusTexts.arm("", "LDR W0,[X20]; LDR W1,[X20]", "STR W9,[X20]"));
    assertForgeryRejected(
        "coherence", twice, leaf("cycle", "{'allowed':{'state':0,'run':[1,2,0]}}"));
    LitmusCertificate pair =
        solved(LitmusTexts.arm("", "LDXR W0,[X20]; STXR W1,W9,[X20]", "STR W9,[X20]"));
    assertForgeryRejected(
        "atomicity", pair, leaf("intrusion", "{'allowed':{'state':0,'run':[0,2,1]}}"));
    LitmusCertificate branch =
        solved(LitmusTexts.arm("", "LDR W0,[X20]; CBNZ W0,L; MOV W1,#1; L:"));
    assertForgeryRejected(
        "guards", branch, leaf("contradiction", "{'allowed':{'state':0,'run':[0]}}"));
  }

  @Test
  void anAddressDependencyIsNotOneThroughALaterAccess() {
    String code = "LDR W0,[X20]; EOR W1,W0,W0; STR W9,[X21,W1,SXTW]";
    LitmusCertificate valid = solved(LitmusTexts.arm("", code, "LDAR W0,[X21]; STR W9,[X20]"));
    String cycle = "{'cycle':{'events':[0,1,2,3],'edges':['addr-po','rfe','acquire','rfe']}}";
    assertThat(assertForgeryRejected("cycle-edge", valid, leaf("cycle", cycle)))
        .contains("no ADDR_PO");
  }

  @Test
  void aRunMustRespectPickLob() {
    String code =
        "LDR W0,[X20]; CMP W0,#1; CSEL W1,W9,WZR,EQ; STR W1,[X22]; LDAPR W2,[X22]; STR W9,[X21]";
    assertThat(
            assertForgeryRejected(
                "run-order",
                solved(LitmusTexts.arm("", code)),
                field("allowed", "run", "[2,3,0,1]")))
        .contains("event 0 must come before event 3");
  }

  @Test
  void valuesInACircleCannotBeFilteredOut() {
    String test =
        LitmusTexts.arm(
            "filter 0:X0=1 exists 0:X0=1",
            "LDR W0,[X20]; STR W0,[X21]",
            "LDR W0,[X21]; STR W0,[X20]");
    assertForgeryRejected("complete", solved(test), leaf("cycle", "{'filtered':{}}"));
  }

  @Test
  void theVerdictMustBeWhatTheLeavesShow() {
    assertForgeryRejected("state-reached", ORDERED, add("/verdict/states", "[1,0]"));
    assertForgeryRejected("listed-state", ORDERED, dropLast("/verdict/states"));
    assertForgeryRejected("listed-state", ORDERED, set("/verdict/states/0", "[1,0]"));
    assertForgeryRejected(
        "distinct-states",
        COUNTER,
        add("/verdict/states", "[2]").andThen(field("allowed", "state", "1")));
    assertForgeryRejected("counts", ORDERED, set("/verdict/positive", "1"));
    assertForgeryRejected("counts", ORDERED, set("/verdict/negative", "4"));
    assertForgeryRejected("ok", ORDERED, set("/verdict/ok", "true"));
    assertForgeryRejected("ok", ORDERED, set("/problem/quantifier", "'not-exists'"));
    assertForgeryRejected("loop", COUNTER, set("/verdict/loop", "false"));
    assertForgeryRejected("loop", ORDERED, set("/verdict/loop", "true"));
  }

  @Test
  void anAuditMustListExactlyTheDifferences() {
    assertForgeryRejected("log-state", audit(), add("/problem/states", "[1]"));
    assertForgeryRejected("forbidden-states", audit(), dropLast("/verdict/forbidden"));
    assertForgeryRejected("missing-states", audit(), dropLast("/problem/states"));
    assertForgeryRejected("wrong-ok", audit(), set("/problem/claim", "'exact-no'"));
    assertForgeryRejected("finding", audit(), set("/verdict/finding", "'confirmed'"));
    assertForgeryRejected("state-reached", audit(), add("/witness/result/states", "[0,0]"));
    assertForgeryRejected(
        "observed-loop",
        (AuditCertificate) CATALOG.get("audit: counter is observed to end in 2"),
        add("/problem/states", "[1]")
            .andThen(add("/verdict/forbidden", "[1]"))
            .andThen(set("/verdict/finding", "'refuted'")));
  }
}
