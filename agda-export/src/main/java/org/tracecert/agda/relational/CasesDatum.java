package org.tracecert.agda.relational;

import static org.tracecert.agda.Datum.bool;
import static org.tracecert.agda.Datum.nat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PrimitiveIterator;
import org.tracecert.agda.Datum;
import org.tracecert.certificates.relational.CaseFact;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.RelationalWitness;
import org.tracecert.certificates.relational.RelationalWitness.Lemma;

/** Transcribes a case tree, as it is, into the types of {@code Relational.Witness}. */
record CasesDatum(ModelDatum model, ProgramDatum program) {
  Datum of(RelationalWitness witness, int events) {
    int[] preorder = new int[Math.toIntExact(witness.tree().size())];
    PrimitiveIterator.OfInt indexes = witness.tree().iterator();
    Arrays.setAll(preorder, unused -> indexes.nextInt());
    Arrays.stream(preorder).max().ifPresent(last -> ProgramDatum.position(last, witness.nodes()));
    return Datum.of(
        "cases",
        nat(model.rounds(events)),
        Datum.list(model.baseNames(), Datum::text).named("baseNames", "String"),
        Datum.list(witness.lemmas(), this::lemma).named("lemmas", "List Fact × List Node"),
        Datum.list(witness.nodes(), this::node).named("nodes", "Node"),
        new Datum.Numbers("preorder", preorder));
  }

  /** One execution for each state. Agda assumes a list of facts from its end. */
  Datum samples(List<List<CaseFact>> executions, int events) {
    return Datum.of(
        "samples",
        nat(model.rounds(events)),
        Datum.list(model.baseNames(), Datum::text).named("baseNames", "String"),
        Datum.list(executions, this::lastFirst).named("executions", "List Fact"));
  }

  private Datum lastFirst(List<CaseFact> facts) {
    List<CaseFact> reversed = new ArrayList<>(facts);
    Collections.reverse(reversed);
    return Datum.list(reversed, this::fact);
  }

  private Datum lemma(Lemma lemma) {
    return Datum.tuple(
        Datum.list(lemma.facts(), this::fact), Datum.list(lemma.proof(), this::node));
  }

  private Datum fact(CaseFact fact) {
    if (fact instanceof CaseFact.Reads reads) {
      return Datum.of("reads", program.eventAt(reads.read()), program.eventAt(reads.write()));
    } else if (fact instanceof CaseFact.Truth truth) {
      return Datum.of("truth", program.valueAt(truth.value()), bool(truth.holds()));
    }
    CaseFact.Pair pair = (CaseFact.Pair) fact;
    return Datum.of(
        "pair",
        model.choiceAt(pair.choice()),
        program.eventAt(pair.from()),
        program.eventAt(pair.to()),
        bool(pair.holds()));
  }

  private Datum node(CaseNode node) {
    if (node instanceof CaseNode.OnSource split) {
      return Datum.of(
          "onSource", program.eventAt(split.read()), Datum.list(split.writes(), program::eventAt));
    } else if (node instanceof CaseNode.OnTruth split) {
      return Datum.of("onTruth", program.valueAt(split.value()));
    } else if (node instanceof CaseNode.OnPair split) {
      return Datum.of(
          "onPair",
          model.choiceAt(split.choice()),
          program.eventAt(split.from()),
          program.eventAt(split.to()));
    } else if (node instanceof CaseNode.Excluded leaf) {
      return Datum.of("excluded", nat(leaf.exclusion()));
    } else if (node instanceof CaseNode.ByLemma leaf) {
      return Datum.of("byLemma", nat(leaf.lemma()));
    } else if (node instanceof CaseNode.Forbidden leaf) {
      return Datum.of("forbidden", nat(leaf.axiom()));
    } else if (node instanceof CaseNode.NoChoice leaf) {
      return Datum.of("noChoice", model.choiceAt(leaf.choice()));
    } else if (node instanceof CaseNode.Contradiction) {
      return Datum.of("contradiction");
    }
    return Datum.of(node instanceof CaseNode.Circular ? "circular" : "allowed");
  }
}
