package org.tracecert.engines.relational;

import static org.tracecert.engines.relational.FlatProgram.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.CaseNode.Allowed;
import org.tracecert.certificates.relational.CaseNode.ByLemma;
import org.tracecert.certificates.relational.CaseNode.Circular;
import org.tracecert.certificates.relational.CaseNode.Contradiction;
import org.tracecert.certificates.relational.CaseNode.Excluded;
import org.tracecert.certificates.relational.CaseNode.Forbidden;
import org.tracecert.certificates.relational.CaseNode.NoChoice;
import org.tracecert.certificates.relational.CaseNode.OnPair;
import org.tracecert.certificates.relational.CaseNode.OnTruth;
import org.tracecert.certificates.relational.CaseNode.Refutation;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalWitness;
import org.tracecert.engines.Budget;
import org.tracecert.engines.relational.OpenChoices.Finding;
import org.tracecert.engines.relational.WitnessRecorder.SourceSplit;

/**
 * The depth-first search through the cases. Each method that settles a case records its subtree. If
 * that only refutes, and the facts that it needs are known, it returns them, so that the search can
 * jump back over assumptions that played no part.
 */
final class CaseSearch {
  private static final int[] NO_FACTS = {};

  private final CatModel model;
  private final Budget budget;
  private final SearchState state;
  private final BoundsEvaluator bounds;
  private final LemmaStore lemmas;
  private final SplitChooser chooser;
  private final OpenChoices choices;
  private final WitnessRecorder recorder;
  private final Exclusion[] exclusions;
  private final EarlyTests earlyTests = new EarlyTests();

  /** The required axioms that folding has not made trivial. */
  private final IntArrayList required = new IntArrayList();

  /** Present if no case that has a run can fail a required axiom. */
  private final @Nullable OperationalFastPath fastPath;

  /** The exclusions that may close a case. The model has to refute the cases of the others. */
  private final BitSet leftOut;

  /** Is told of each allowed execution, and says whether to go on. */
  private final BooleanSupplier onAllowed;

  private @Nullable Learner learner;
  private int refutationsBeforeLearning;
  private boolean stopped;

  CaseSearch(
      RelationalProblem problem,
      BoundsEvaluator bounds,
      BitSet leftOut,
      BooleanSupplier onAllowed,
      Budget budget,
      SearchTuning tuning) {
    this.model = problem.model();
    this.bounds = bounds;
    this.state = bounds.state;
    this.leftOut = leftOut;
    this.onAllowed = onAllowed;
    this.budget = budget;
    this.lemmas = new LemmaStore(state);
    this.chooser = new SplitChooser(state, bounds.bases, lemmas);
    this.choices = new OpenChoices(bounds, lemmas);
    this.recorder = new WitnessRecorder(state.program, tuning.revisableNodes());
    this.refutationsBeforeLearning = tuning.refutationsBeforeLearning();
    this.exclusions = problem.program().exclusions().toArray(new Exclusion[0]);
    for (int index = 0; index < model.axioms().size(); index++) {
      Axiom axiom = model.axioms().get(index);
      if (axiom.role() == Axiom.Role.REQUIRED
          && (axiom.negated() || !bounds.term(axiom.term()).isEmpty())) {
        required.add(index);
      }
    }
    this.fastPath = tuning.fastPath() ? OperationalFastPath.of(model, bounds) : null;
  }

  /** What is left out is split off first, and so prunes all the rest. */
  RelationalWitness run() {
    for (int index = 0; index < exclusions.length; index++) {
      int condition = exclusions[index].condition();
      if (leftOut.get(index) && state.isOpen(condition) && !state.isContradicted()) {
        recorder.add(new OnTruth(condition));
        recorder.add(new Excluded(index));
        state.assumeTruth(condition, false);
      }
    }
    settle(state.mark(), 0);
    return recorder.witness(lemmas.lemmas());
  }

  /** Settles the current case, whose facts from the mark on are new. */
  private int @Nullable [] settle(int mark, int depth) {
    budget.visit();
    if (stopped) {
      return null;
    } else if (state.isContradicted()) {
      return refute(new Contradiction());
    }
    for (int index = 0; index < exclusions.length; index++) {
      if (leftOut.get(index) && state.isTrue(exclusions[index].condition())) {
        return leaf(new Excluded(index));
      }
    }
    int lemma = lemmas.propagate(mark);
    if (lemma != NONE) {
      recorder.add(new ByLemma(lemma));
      return lemmas.facts(lemma);
    }
    int free = chooser.freeChoice();
    if (free != NONE) {
      return splitOnTruth(free, depth);
    }
    int read = chooser.read();
    if (read != NONE && chooser.options(read) <= 1) {
      return splitOnSource(read, depth);
    }
    bounds.update();
    Finding pair = choices.find();
    if (pair != null && pair.isImpossible()) {
      return refute(new NoChoice(pair.choice().index));
    }
    return pair != null && pair.forced() ? splitOnPair(pair, depth) : branch(read, pair, depth);
  }

  /** Nothing is forced. Final writes and paths come first, then the model's choices, then reads. */
  private int @Nullable [] branch(int threadRead, @Nullable Finding pair, int depth) {
    int read = chooser.finalRead(true);
    if (read == NONE && (pair == null || chooser.steers(threadRead))) {
      read = threadRead;
    }
    int condition = read == NONE && pair == null ? chooser.condition() : NONE;
    if (read == NONE && pair == null && condition == NONE) {
      read = chooser.finalRead(false);
    }
    boolean last = read == NONE && pair == null && condition == NONE;
    if (last && state.knowsAllValues()) {
      bounds.assumeComplete();
    }
    if (last || earlyTests.isWorthIt(depth)) {
      int failed = failedAxiom();
      earlyTests.note(depth, failed != NONE);
      if (failed != NONE) {
        return refute(new Forbidden(failed));
      }
    }
    if (read != NONE) {
      return splitOnSource(read, depth);
    } else if (pair != null) {
      return splitOnPair(pair, depth);
    }
    return last ? accept() : splitOnTruth(condition, depth);
  }

  private int failedAxiom() {
    if (fastPath != null && fastPath.hasRun()) {
      return NONE;
    }
    for (int i = 0; i < required.size(); i++) {
      Axiom axiom = model.axioms().get(required.getInt(i));
      if (bounds.surely(axiom, bounds.term(axiom.term()), false)) {
        return required.getInt(i);
      }
    }
    return NONE;
  }

  /** All is decided, and no axiom fails. */
  private int @Nullable [] accept() {
    if (!state.knowsAllValues()) {
      return leaf(new Circular());
    }
    int excluded = NONE;
    for (int index = 0; index < exclusions.length; index++) {
      if (state.isTrue(exclusions[index].condition())
          && (excluded == NONE || exclusions[excluded].cause() == Cause.FAULT)) {
        excluded = index;
      }
    }
    if (excluded == NONE) {
      stopped = !onAllowed.getAsBoolean();
      return leaf(new Allowed());
    } else if (exclusions[excluded].cause() == Cause.FAULT) {
      throw new FaultyExecution(excluded, exclusions[excluded].reason());
    }
    leftOut.set(excluded);
    return leaf(new Excluded(excluded));
  }

  private int @Nullable [] leaf(CaseNode node) {
    recorder.add(node);
    return null;
  }

  private int @Nullable [] refute(Refutation refutation) {
    if (learner == null && refutationsBeforeLearning-- == 0) {
      learner = new Learner(model, bounds, lemmas, recorder, budget);
    }
    return learner == null ? leaf(refutation) : learner.refute(refutation);
  }

  private int @Nullable [] splitOnSource(int read, int depth) {
    SourceSplit cases = recorder.splitOn(read);
    int[] candidates = state.program.candidates[read];
    for (int position = 0; position < candidates.length; position++) {
      if (chooser.isOption(read, candidates[position])) {
        cases = cases.with(position, candidates[position]);
      }
    }
    Split split = new Split();
    recorder.add(cases);
    for (int i = 0; i < cases.writes().size(); i++) {
      int write = cases.writes().get(i);
      state.assumeSource(read, write);
      if (split.isReplacedBy(state.codes.reads(read, write), depth)) {
        return split.needs;
      }
    }
    return split.needs == null || learner == null
        ? null
        : learner.closeSource(read, cases.writes(), split.needs, split.start);
  }

  private int @Nullable [] splitOnTruth(int term, int depth) {
    Split split = new Split();
    recorder.add(new OnTruth(term));
    for (int side = 0; side < 2; side++) {
      state.assumeTruth(term, side == 0);
      if (split.isReplacedBy(FactCodes.truth(term, side == 0), depth)) {
        return split.needs;
      }
    }
    return split.needs == null || learner == null ? null : learner.close(split.needs, split.start);
  }

  private int @Nullable [] splitOnPair(Finding pair, int depth) {
    Split split = new Split();
    recorder.add(new OnPair(pair.choice().index, pair.from(), pair.to()));
    for (int side = 0; side < 2; side++) {
      if (split.isReplacedBy(choices.assume(pair, side == 0), depth)) {
        return split.needs;
      }
    }
    return split.needs == null || learner == null
        ? null
        : learner.closePair(pair, split.needs, split.start);
  }

  /** A split whose cases are being searched. */
  private final class Split {
    final long start = recorder.length();
    private final int mark = state.mark();

    /** The facts from before the split that refute its cases so far, if all are refuted so. */
    int @Nullable [] needs = NO_FACTS;

    /**
     * Settles the case that has just been assumed, and takes it back. If its refutation does not
     * need the assumption, that replaces the whole split.
     */
    boolean isReplacedBy(int assumption, int depth) {
      long caseStart = recorder.length();
      int[] facts = settle(mark, depth + 1);
      if (facts == null || learner == null || !recorder.canRevise(start)) {
        state.undo(mark);
        needs = null;
        return false;
      }
      facts = learner.closeCase(facts, assumption, mark, caseStart);
      state.undo(mark);
      if (ArrayUtils.contains(facts, assumption)) {
        needs = needs == null ? null : learner.join(needs, facts, assumption);
        return false;
      }
      recorder.drop(start, caseStart);
      needs = facts;
      return true;
    }
  }
}
