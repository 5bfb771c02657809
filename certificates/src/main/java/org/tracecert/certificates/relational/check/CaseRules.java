package org.tracecert.certificates.relational.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tracecert.certificates.check.CaseTreeProof;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CaseFact;
import org.tracecert.certificates.relational.CaseFact.Pair;
import org.tracecert.certificates.relational.CaseFact.Reads;
import org.tracecert.certificates.relational.CaseFact.Truth;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.CaseNode.Allowed;
import org.tracecert.certificates.relational.CaseNode.ByLemma;
import org.tracecert.certificates.relational.CaseNode.Circular;
import org.tracecert.certificates.relational.CaseNode.Excluded;
import org.tracecert.certificates.relational.CaseNode.Forbidden;
import org.tracecert.certificates.relational.CaseNode.NoChoice;
import org.tracecert.certificates.relational.CaseNode.OnPair;
import org.tracecert.certificates.relational.CaseNode.OnSource;
import org.tracecert.certificates.relational.CaseNode.OnTruth;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalWitness;
import org.tracecert.certificates.relational.RelationalWitness.Lemma;

/**
 * The rules of the case tree. The cases of a split are disjoint and leave out no allowed execution,
 * so each allowed execution that counts is exactly one leaf, and goes into the tally.
 */
final class CaseRules {
  private final RelationalProblem problem;
  private final List<Event> events;

  /** The lemmas that are proved so far. */
  private final List<Lemma> lemmas = new ArrayList<>();

  private final TermGraph graph;
  private final ModelBounds bounds;
  private final ExecutionTally tally;

  /** The lemmas that mention each source, at {@link #slot}. */
  private final Map<Integer, List<Lemma>> lemmasAbout = new HashMap<>();

  private PartialExecution current;

  private CaseRules(RelationalProblem problem, ExecutionTally tally) {
    this.problem = problem;
    this.events = problem.program().events();

    this.tally = tally;
    this.graph = new TermGraph(problem.model());
    this.current = new PartialExecution(new PartialValues(problem.program()), Map.of(), Map.of());
    this.bounds = new ModelBounds(problem, graph, current);
  }

  static void check(RelationalProblem problem, RelationalWitness witness, ExecutionTally tally) {
    CaseRules rules = new CaseRules(problem, tally);
    witness.lemmas().forEach(rules::prove);
    CaseTreeProof.check(witness::preorder, rules::visit);
  }

  private void prove(Lemma lemma) {
    PartialExecution start = current;
    lemma.facts().forEach(fact -> current = current.with(fact, problem));
    CaseTreeProof.check(lemma.proof(), this::refute);
    current = start;
    lemmas.add(lemma);
    for (CaseFact fact : lemma.facts()) {
      if (fact instanceof Reads reads) {
        int slot = slot(reads.read(), reads.write());
        lemmasAbout.computeIfAbsent(slot, unused -> new ArrayList<>()).add(lemma);
      }
    }
  }

  private int slot(int read, int write) {
    return read * events.size() + write;
  }

  private void visit(CaseNode node, Runnable subtree) {
    if (node instanceof Allowed) {
      allow(current.values());
    } else if (node instanceof Excluded leaf) {
      Exclusion exclusion = problem.program().exclusions().get(leaf.exclusion());
      require(current.values().is(exclusion.condition(), true), "excluded", "the case may count");
      require(exclusion.cause() != Cause.FAULT, "fault", "a faulty execution may be allowed");
      tally.leaveOut(leaf.exclusion(), exclusion.cause());
    } else if (node instanceof Circular) {
      requireCircular(current.values());
      tally.leaveOutCircular();
    } else {
      refute(node, subtree);
    }
  }

  /** A split, or a leaf which shows that the case has no allowed execution. */
  private void refute(CaseNode node, Runnable subtree) {
    if (node instanceof OnSource split) {
      splitOnSource(split.read(), split.writes(), subtree);
    } else if (node instanceof OnTruth split) {
      assume(new Truth(split.value(), true), subtree);
      assume(new Truth(split.value(), false), subtree);
    } else if (node instanceof OnPair split) {
      splitOnPair(split.choice(), split.from(), split.to(), subtree);
    } else if (node instanceof ByLemma use) {
      require(
          use.lemma() < lemmas.size() && applies(lemmas.get(use.lemma()), -1, -1),
          "lemma",
          "the lemma is not yet proved, or the case lacks one of its facts");
    } else if (node instanceof Forbidden leaf) {
      Axiom axiom = problem.model().axioms().get(leaf.axiom());
      require(
          axiom.role() == Axiom.Role.REQUIRED && bounds.of(current, false).shows(axiom, false),
          "forbidden",
          "the case may pass a required axiom");
    } else if (node instanceof NoChoice leaf) {
      EventRelation lower = bounds.of(current, false).bound(leaf.choice(), false);
      require(
          !lower.filter(bounds.bound(leaf.choice(), true), false).isEmpty(),
          "no-choice",
          "the choice may have a value");
    } else {
      require(current.values().isContradicted(), "contradiction", "the values fit the case");
    }
  }

  private void assume(CaseFact fact, Runnable subtree) {
    PartialExecution outer = current;
    current = outer.with(fact, problem);
    subtree.run();
    current = outer;
  }

  private void splitOnSource(int read, List<Integer> writes, Runnable subtree) {
    Event event = events.get(read);
    require(
        event.loaded() != null && current.values().is(event.guard(), true),
        "split-source",
        "the event is no read that surely happens");
    int listed = 0;
    for (int write = 0; write < events.size(); write++) {
      if (listed < writes.size() && writes.get(listed) == write) {
        listed++;
        assume(new Reads(read, write), subtree);
      } else if (current.values().mayRead(read, write) && !lemmaRulesOut(read, write)) {
        throw reject("all-sources", "event %s may also read event %s", read, write);
      }
    }
    require(listed == writes.size(), "source-order", "the sources are not events, ascending");
  }

  /** The lemma that served last is tried first. */
  private boolean lemmaRulesOut(int read, int write) {
    List<Lemma> tried = lemmasAbout.getOrDefault(slot(read, write), List.of());
    for (int i = 0; i < tried.size(); i++) {
      if (applies(tried.get(i), read, write)) {
        Collections.swap(tried, i, i / 2);
        return true;
      }
    }
    return false;
  }

  /** Whether the case has all facts of the lemma once this read reads this write. */
  private boolean applies(Lemma lemma, int read, int write) {
    for (CaseFact fact : lemma.facts()) {
      if (!current.has(fact)
          && !(fact instanceof Reads reads && reads.read() == read && reads.write() == write)) {
        return false;
      }
    }
    return true;
  }

  private void splitOnPair(int choice, int from, int to, Runnable subtree) {
    Pair otherwise = new Pair(choice, from, to, false);
    if (problem.model().terms().get(choice) instanceof RelationTerm.Order order) {
      require(
          from != to && bounds.of(current, false).bound(order.pairs(), false).has(from, to),
          "split-order",
          "the order need not relate the two events");
      otherwise = new Pair(choice, to, from, true);
    }
    require(graph.isChoice(choice), "split-choice", "the term is no choice");
    assume(new Pair(choice, from, to, true), subtree);
    assume(otherwise, subtree);
  }

  private void requireCircular(PartialValues values) {
    require(
        !values.isComplete()
            && IntStream.range(0, problem.program().values().size())
                .noneMatch(values::awaitsDecision),
        "circular",
        "no value need be computed from itself");
  }

  private void allow(PartialValues values) {
    require(values.isComplete(), "complete", "an execution leaves a value open");
    require(!values.isContradicted(), "consistent", "an execution contradicts its values");
    for (Exclusion exclusion : problem.program().exclusions()) {
      require(values.is(exclusion.condition(), false), "counts-too", "an execution is excluded");
    }
    bounds.of(current, true);
    for (int input : graph.inputs()) {
      require(
          !graph.isChoice(input) || bounds.bound(input, false).isSame(bounds.bound(input, true)),
          "chosen",
          "an execution leaves a choice open, or breaks it");
    }
    for (Axiom axiom : problem.model().axioms()) {
      if (axiom.role() == Axiom.Role.REQUIRED) {
        require(bounds.shows(axiom, true), "allowed", "an execution fails a required axiom");
      } else {
        boolean flag = axiom.role() == Axiom.Role.FLAG;
        tally.raiseIf(flag ? axiom.name() : Axiom.UNDEFINED, () -> bounds.shows(axiom, flag));
      }
    }
    tally.count(values);
  }
}
