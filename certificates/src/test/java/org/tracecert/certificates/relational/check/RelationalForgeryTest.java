package org.tracecert.certificates.relational.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.support.Certificates.assertForgeryRejected;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.Axiom.Demand;
import org.tracecert.certificates.relational.Axiom.Role;
import org.tracecert.certificates.relational.CaseFact.Reads;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.CaseNode.Allowed;
import org.tracecert.certificates.relational.CaseNode.ByLemma;
import org.tracecert.certificates.relational.CaseNode.Circular;
import org.tracecert.certificates.relational.CaseNode.Contradiction;
import org.tracecert.certificates.relational.CaseNode.Excluded;
import org.tracecert.certificates.relational.CaseNode.Forbidden;
import org.tracecert.certificates.relational.CaseNode.NoChoice;
import org.tracecert.certificates.relational.CaseNode.OnPair;
import org.tracecert.certificates.relational.CaseNode.OnSource;
import org.tracecert.certificates.relational.CaseNode.OnTruth;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.ProblemSketch;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.RelationTerm.Closure;
import org.tracecert.certificates.relational.RelationTerm.Difference;
import org.tracecert.certificates.relational.RelationTerm.Fixpoint;
import org.tracecert.certificates.relational.RelationTerm.Intersection;
import org.tracecert.certificates.relational.RelationTerm.Subset;
import org.tracecert.certificates.relational.RelationTerm.Union;
import org.tracecert.certificates.relational.RelationTerm.Unknown;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.certificates.relational.RelationalWitness;
import org.tracecert.certificates.relational.RelationalWitness.Lemma;
import org.tracecert.certificates.relational.SpooledNumbers;
import org.tracecert.certificates.relational.ValueTerm;

/**
 * For each rule, a valid certificate and a forgery of it. The program is mostly this: x starts as 0
 * (event 0), and a thread writes 1 to it (event 1) and reads it (event 2).
 */
class RelationalForgeryTest {
  private static final CaseNode SOURCES = new OnSource(2, List.of(0, 1));
  private static final CaseNode ALLOWED = new Allowed();
  private static final Forbidden FORBIDDEN = new Forbidden(0);
  private static final CaseNode CONTRADICTION = new Contradiction();

  private final ProblemSketch sketch = new ProblemSketch();
  private final int loaded;
  private List<Lemma> lemmas = List.of();
  private List<String> flags = List.of();
  private List<Integer> leftOut = List.of();
  private boolean circular;

  RelationalForgeryTest() {
    sketch.write(EventProgram.INITIAL, 10, sketch.constant(0));
    sketch.write(0, 10, sketch.constant(1));
    loaded = sketch.loaded(sketch.read(0, 10));
    sketch.observe(loaded);
  }

  private int sequentialConsistency() {
    int co = sketch.coherence();
    sketch.require(
        Demand.ACYCLIC,
        sketch.union(sketch.base("po"), sketch.base("rf"), co, sketch.fromReads(co)));
    return co;
  }

  /** It claims one execution for each of these observed values. */
  private RelationalCertificate claim(List<Integer> outcomes, CaseNode... tree) {
    List<long[]> states = outcomes.stream().distinct().map(value -> new long[] {value}).toList();
    int positive = Collections.frequency(outcomes, 1);
    int negative = outcomes.size() - positive;
    return new RelationalCertificate(
        sketch.problem(),
        new RelationalVerdict(states, positive, negative, positive > 0, flags, leftOut, circular),
        new RelationalWitness(
            lemmas, List.of(tree), SpooledNumbers.of(IntStream.range(0, tree.length).toArray())));
  }

  private RelationalCertificate readsOwnWrite() {
    return claim(List.of(1), SOURCES, FORBIDDEN, ALLOWED);
  }

  private RelationalCertificate readsEither() {
    return claim(List.of(0, 1), SOURCES, ALLOWED, ALLOWED);
  }

  private static ObjectNode at(ObjectNode tree, String pointer) {
    return (ObjectNode) tree.at(pointer);
  }

  @Test
  void theStatementNamesTheModelItsFilesAndEveryCondition() {
    sketch.exclude(Cause.LOOP, sketch.constant(0));
    sequentialConsistency();
    assertThat(assertValid(readsOwnWrite()))
        .contains("\"sketch\" (stated to be from file \"sketch.cat\" with SHA-256 \"0123\")")
        .contains("exactly the listed final states (1)")
        .contains(
            "loops are unrolled, and the test rejects, the model forbids or this statement leaves out each candidate in which \"a thread gives up\"")
        .contains("assumed: \"nothing else runs\"");
  }

  @Test
  void aCaseMustBeNeitherMissingNorSpare() {
    sequentialConsistency();
    assertValid(readsOwnWrite());
    assertRejected("all-cases", claim(List.of(), SOURCES, FORBIDDEN));
    assertRejected("no-spare-case", claim(List.of(1), SOURCES, FORBIDDEN, ALLOWED, FORBIDDEN));
    assertRejected("all-sources", claim(List.of(), new OnSource(2, List.of(0)), FORBIDDEN));
    assertRejected(
        "source-order", claim(List.of(1), new OnSource(2, List.of(0, 1, 1)), FORBIDDEN, ALLOWED));
  }

  @Test
  void aSplitNeedsAReadThatHappens() {
    int choice = sketch.value(new ValueTerm.Choice(sketch.constant(1)));
    int read = sketch.event(1, choice, sketch.constant(11), true, null);
    CaseNode none = new OnSource(read, List.of());
    assertValid(claim(List.of(0, 1), new OnTruth(choice), none, SOURCES, ALLOWED, ALLOWED));
    assertRejected("split-source", claim(List.of(), none));
    assertRejected("split-source", claim(List.of(), new OnSource(1, List.of())));
  }

  @Test
  void aRefutationMustHoldForEveryCompletion() {
    int co = sequentialConsistency();
    assertRejected("forbidden", claim(List.of(), FORBIDDEN));
    assertRejected("forbidden", claim(List.of(), SOURCES, FORBIDDEN, FORBIDDEN));
    assertRejected("no-choice", claim(List.of(), SOURCES, FORBIDDEN, new NoChoice(co)));
    assertRejected("contradiction", claim(List.of(), SOURCES, FORBIDDEN, CONTRADICTION));
    assertRejected("circular", claim(List.of(), SOURCES, FORBIDDEN, new Circular()));
    assertRejected("allowed", readsEither());
  }

  @Test
  void aDifferenceIsRefutedOnlyByTheUpperBoundOfWhatItTakesAway() {
    sketch.require(Demand.EMPTY, sketch.term(new Difference(sketch.base("po"), sketch.base("rf"))));
    assertValid(readsOwnWrite());
    assertRejected("forbidden", claim(List.of(), FORBIDDEN));
  }

  @Test
  void aChangedModelNoLongerFitsTheProof() {
    sequentialConsistency();
    String axiom = "/problem/model/axioms/0";
    assertForgeryRejected(
        "forbidden", readsOwnWrite(), tree -> at(tree, axiom).put("term", sketch.base("po")));
    assertForgeryRejected(
        "forbidden", readsOwnWrite(), tree -> at(tree, axiom).put("role", "flag"));
    assertForgeryRejected(
        "allowed", readsOwnWrite(), tree -> at(tree, axiom).put("demand", "empty"));
  }

  @Test
  void aLemmaIsProvedAndUsedOnlyWhereItsFactsHold() {
    sequentialConsistency();
    lemmas = List.of(new Lemma(List.of(new Reads(2, 0)), List.of(FORBIDDEN)));
    assertValid(claim(List.of(1), new OnSource(2, List.of(1)), ALLOWED));
    assertValid(claim(List.of(1), SOURCES, new ByLemma(0), ALLOWED));
    assertRejected("lemma", claim(List.of(), SOURCES, new ByLemma(0), new ByLemma(0)));
    assertRejected("all-sources", claim(List.of(), new OnSource(2, List.of())));
    lemmas = List.of(new Lemma(List.of(new Reads(2, 1)), List.of(FORBIDDEN)));
    assertRejected("forbidden", claim(List.of(), SOURCES, FORBIDDEN, new ByLemma(0)));
  }

  @Test
  void aLemmaRestsNeitherOnItselfNorOnAnAllowedExecution() {
    Map<String, CaseNode> proofs =
        Map.of(
            "lemma",
            new ByLemma(0),
            "all-sources",
            new OnSource(2, List.of()),
            "contradiction",
            ALLOWED);
    proofs.forEach(
        (rule, proof) -> {
          lemmas = List.of(new Lemma(List.of(new Reads(2, 1)), List.of(proof)));
          assertRejected(rule, claim(List.of(0), SOURCES, ALLOWED, new ByLemma(0)));
        });
  }

  @Test
  void anAllowedExecutionIsCompleteAndConsistent() {
    assertValid(readsEither());
    assertRejected("complete", claim(List.of(0), ALLOWED));
    CaseNode split = new OnTruth(loaded);
    assertValid(claim(List.of(0, 1), SOURCES, ALLOWED, split, ALLOWED, CONTRADICTION));
    assertRejected(
        "consistent", claim(List.of(0, 1, 1), SOURCES, ALLOWED, split, ALLOWED, ALLOWED));
  }

  @Test
  void aChoiceIsSplitOnUntilItsBoundsMeet() {
    int subset = sketch.term(new Subset(sketch.base("po")));
    CaseNode split = new OnPair(subset, 1, 2);
    assertValid(
        claim(List.of(0, 0, 1, 1), split, SOURCES, ALLOWED, ALLOWED, SOURCES, ALLOWED, ALLOWED));
    assertRejected("chosen", readsEither());
    sketch.terms.remove(subset);
    CaseNode noChoice = new OnPair(0, 1, 2);
    assertRejected(
        "split-choice", claim(List.of(0, 1, 1), SOURCES, ALLOWED, noChoice, ALLOWED, ALLOWED));
  }

  @Test
  void anOrderIsSplitOnlyOnAPairThatItMustOrder() {
    int co = sequentialConsistency();
    CaseNode impossible = new NoChoice(co);
    assertValid(claim(List.of(1), new OnPair(co, 1, 0), impossible, SOURCES, FORBIDDEN, ALLOWED));
    assertRejected("split-order", claim(List.of(), new OnPair(co, 1, 2), impossible, impossible));
  }

  @Test
  void whatIsLeftOutIsExcludedAndOwnedUpTo() {
    sketch.exclude(Cause.LOOP, loaded);
    CaseNode excluded = new Excluded(0);
    assertRejected("counts-too", readsEither());
    assertRejected("left-out", claim(List.of(0), SOURCES, ALLOWED, excluded));
    leftOut = List.of(0);
    assertThat(assertValid(claim(List.of(0), SOURCES, ALLOWED, excluded)))
        .contains("left out are the executions in which \"a thread gives up\"");
    assertRejected("excluded", claim(List.of(), SOURCES, excluded, excluded));
    sketch.exclusions.clear();
    sketch.exclude(Cause.FAULT, loaded);
    assertRejected("fault", claim(List.of(0), SOURCES, ALLOWED, excluded));
  }

  @Test
  void aValueComputedFromItselfIsLeftOutOpenly() {
    sketch.write(0, 10, loaded);
    CaseNode[] tree = {new OnSource(2, List.of(0, 1, 3)), ALLOWED, ALLOWED, new Circular()};
    assertRejected("left-out", claim(List.of(0, 1), tree));
    circular = true;
    assertThat(assertValid(claim(List.of(0, 1), tree))).contains("computed from itself");
    assertRejected("circular", claim(List.of(), new Circular()));
  }

  @Test
  void theVerdictIsTheSumOfTheLeaves() {
    int own = sketch.term(new Intersection(sketch.base("rf"), sketch.base("po")));
    sketch.axioms.add(new Axiom("own", Role.FLAG, true, Demand.EMPTY, own));
    sketch.axioms.add(new Axiom("never", Role.FLAG, true, Demand.ACYCLIC, own));
    sketch.axioms.add(new Axiom("bad", Role.UNDEFINED_UNLESS, false, Demand.EMPTY, own));
    assertRejected("flags", readsEither());
    flags = List.of(Axiom.UNDEFINED, "own");
    assertThat(assertValid(readsEither())).contains("flag \"own\"", "undefined");
    assertRejected("states", claim(List.of(2, 1), SOURCES, ALLOWED, ALLOWED));
    assertForgeryRejected(
        "states", readsEither(), tree -> tree.withArray("/verdict/states").addArray().add(7));
    assertRejected("counts", claim(List.of(0, 1, 1), SOURCES, ALLOWED, ALLOWED));
    assertForgeryRejected("ok", readsEither(), tree -> at(tree, "/verdict").put("ok", false));
  }

  @Test
  void aFixpointMustSettle() {
    int unknown = sketch.term(new Unknown("x"));
    int flip = sketch.term(new Difference(sketch.base("po"), unknown));
    sketch.require(Demand.ACYCLIC, sketch.term(new Fixpoint(List.of(unknown), List.of(flip), 0)));
    assertRejected("fixpoint", readsEither());
    assertRejected("forbidden", claim(List.of(), FORBIDDEN));
    int loose =
        sketch.term(
            new Union(
                sketch.term(new Fixpoint(List.of(unknown), List.of(flip), 0)), sketch.base("rf")));
    sketch.axioms.clear();
    int initial =
        sketch.term(new Intersection(loose, sketch.sequence(sketch.base("IW"), sketch.base("rf"))));
    sketch.require(Demand.EMPTY, initial);
    sketch.require(Demand.ACYCLIC, loose);
    // The first leaf leaves loose bounds behind, which the second must not take for values.
    assertRejected("fixpoint", readsOwnWrite());
  }

  @Test
  void aModelIsWellFormed() {
    int unknown = sketch.term(new Unknown("x"));
    int po = sketch.base("po");
    Map<String, RelationTerm> faults =
        Map.of(
            "index", new Closure(po + 1),
            "fixpoint-shape", new Fixpoint(List.of(po), List.of(po), 0),
            "closed-choice", new Subset(unknown));
    faults.forEach(
        (rule, term) -> {
          int index = sketch.term(term);
          assertRejected(rule, readsEither());
          sketch.terms.remove(index);
        });
    assertValid(readsEither());
  }

  @Test
  void anEventsThreadAndInstanceAreInRange() {
    // This event never happens, so no other rule looks at it.
    int index = sketch.event(1, sketch.constant(0), null, false, null);
    String event = "/problem/program/events/" + index;
    assertValid(readsEither());
    assertForgeryRejected(
        "index", readsEither(), tree -> at(tree, event).put("thread", EventProgram.FINAL - 1));
    assertForgeryRejected(
        "index", readsEither(), tree -> at(tree, event).put("thread", Integer.MAX_VALUE));
    assertForgeryRejected("index", readsEither(), tree -> at(tree, event).put("instance", -1));
    assertForgeryRejected(
        "index", readsEither(), tree -> at(tree, event).put("instance", Integer.MAX_VALUE));
  }

  @Test
  void anEdgesConditionIsAValue() {
    sketch.edges.add(new EventProgram.Edge("dep", 1, 2, sketch.constant(1)));
    String edge = "/problem/program/edges/0";
    RelationalCertificate valid = readsEither();
    int values = valid.problem().program().values().size();
    assertValid(valid);
    assertForgeryRejected("index", valid, tree -> at(tree, edge).put("condition", values));
    assertForgeryRejected("index", valid, tree -> at(tree, edge).put("condition", -1));
  }

  @Test
  void aProgramIsWellFormed() {
    String read = "/problem/program/events/2";
    assertForgeryRejected("access", readsEither(), tree -> at(tree, read).remove("address"));
    assertForgeryRejected(
        "malformed", readsEither(), tree -> at(tree, "/problem/proposition/is").put("place", 1));
    sketch.edges.add(new EventProgram.Edge("dep", 1, 3, sketch.constant(1)));
    assertRejected("index", readsEither());
    sketch.edges.clear();
    int extra = sketch.value(new ValueTerm.Loaded(1));
    assertRejected("loaded-value", readsEither());
    sketch.values.set(extra, new ValueTerm.Choice(extra));
    assertRejected("index", readsEither());
    sketch.values.remove(extra);
    IntStream.range(0, 2_000).forEach(i -> sketch.event(1, sketch.constant(1), null, false, null));
    assertRejected("events", readsEither());
  }
}
