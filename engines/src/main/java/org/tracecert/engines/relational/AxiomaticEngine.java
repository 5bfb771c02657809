package org.tracecert.engines.relational;

import static org.tracecert.engines.relational.FlatProgram.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.Predicate;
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
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalWitness;
import org.tracecert.engines.Budget;
import org.tracecert.engines.relational.OpenChoices.Finding;
import org.tracecert.engines.relational.WitnessRecorder.SourceSplit;

/**
 * Finds the final states of a test under any model, by splitting on sources, conditions and the
 * model's choices until the bounds refute a case or it is one execution. The tree of its splits is
 * the proof. Once refutations pile up, each is cut down to a lemma that spares many others.
 */
public final class AxiomaticEngine {
  private static final int REFUTATIONS_BEFORE_LEMMAS = 24;

  private final RelationalProblem problem;
  private final Budget budget;
  private final SearchState state;
  private final BoundsEvaluator bounds;
  private final SplitChooser chooser;
  private final OpenChoices choices;
  private final OutcomeCounter outcomes;
  private final LemmaStore lemmas;
  private final WitnessRecorder recorder;
  private final Exclusion[] exclusions;
  private final EarlyTests earlyTests = new EarlyTests();

  /** The required axioms that folding has not made trivial. */
  private final IntArrayList required = new IntArrayList();

  /** The exclusions that may close a case. The model has to refute the cases of the others. */
  private final BitSet closing = new BitSet();

  private @Nullable ConflictAnalysis analysis;
  private int refutationsLeft;
  private @Nullable Predicate<CompleteExecution> visitor;
  private boolean stopped;

  private AxiomaticEngine(RelationalProblem problem, Budget budget, int refutationsBeforeLemmas) {
    this.problem = problem;
    this.budget = budget;
    this.refutationsLeft = refutationsBeforeLemmas;
    this.state = new SearchState(new FlatProgram(problem.program()), new FactCodes(problem));
    this.bounds = new BoundsEvaluator(problem.model(), state, budget);
    this.chooser = new SplitChooser(state, bounds.bases);
    this.choices = new OpenChoices(bounds);
    this.outcomes = new OutcomeCounter(problem, bounds);
    this.lemmas = new LemmaStore(state);
    this.recorder = new WitnessRecorder(state.program);
    this.exclusions = problem.program().exclusions().toArray(new Exclusion[0]);
    for (int index = 0; index < problem.model().axioms().size(); index++) {
      Axiom axiom = problem.model().axioms().get(index);
      if (axiom.role() == Axiom.Role.REQUIRED
          && (axiom.negated() || !bounds.term(axiom.term()).isEmpty())) {
        required.add(index);
      }
    }
  }

  /**
   * The certificate of a well-formed problem.
   *
   * @throws FaultyExecution if the model allows an execution with a fault
   * @throws LimitReached if the budget runs out, or a recursive definition has no limit
   */
  public static RelationalCertificate solve(RelationalProblem problem, Budget budget) {
    return solve(problem, budget, REFUTATIONS_BEFORE_LEMMAS);
  }

  static RelationalCertificate solve(
      RelationalProblem problem, Budget budget, int refutationsBeforeLemmas) {
    return new AxiomaticEngine(problem, budget, refutationsBeforeLemmas).solve();
  }

  /**
   * Shows each allowed execution that counts to the visitor, until that returns false. Executions
   * with a fault are passed over.
   */
  public static void forEachAllowed(
      RelationalProblem problem, Budget budget, Predicate<CompleteExecution> visitor) {
    AxiomaticEngine engine = new AxiomaticEngine(problem, budget, REFUTATIONS_BEFORE_LEMMAS);
    engine.visitor = visitor;
    engine.closing.set(0, engine.exclusions.length);
    engine.searchAll();
  }

  private RelationalCertificate solve() {
    for (int index = 0; index < exclusions.length; index++) {
      Exclusion exclusion = exclusions[index];
      closing.set(
          index,
          exclusion.cause() == Cause.REJECTED
              || (exclusion.cause() == Cause.LOOP
                  && LoopFeasibility.canHold(exclusion.condition(), state, budget)));
    }
    searchAll();
    RelationalWitness witness = recorder.witness(lemmas.lemmas());
    return new RelationalCertificate(problem, outcomes.verdict(witness), witness);
  }

  /** What need not be searched is split off first, and so prunes all the rest. */
  private void searchAll() {
    for (int index = 0; index < exclusions.length; index++) {
      int condition = exclusions[index].condition();
      if (closing.get(index) && state.isOpen(condition) && !state.isContradicted()) {
        recorder.add(new OnTruth(condition));
        recorder.add(new Excluded(index));
        state.assumeTruth(condition, false);
      }
    }
    search(state.mark(), 0);
  }

  /**
   * Settles the current case, whose facts from the mark on are new. If one lemma does that, it is
   * returned, since it may refute the cases above too.
   */
  private int search(int mark, int depth) {
    budget.visit();
    if (stopped || state.isContradicted()) {
      return leaf(new Contradiction());
    }
    for (int index = 0; index < exclusions.length; index++) {
      if (closing.get(index) && state.isTrue(exclusions[index].condition())) {
        return leaf(new Excluded(index));
      }
    }
    int lemma = lemmas.refutingSince(mark);
    if (lemma != NONE) {
      return byLemma(lemma);
    }
    int free = chooser.freeChoice();
    if (free != NONE) {
      return splitOnTruth(free, depth);
    }
    bounds.update();
    Finding open = choices.find();
    if (open != null && open.isImpossible()) {
      return refute(new NoChoice(open.choice().index));
    }
    return splitOrSettle(open, depth);
  }

  private int splitOrSettle(@Nullable Finding open, int depth) {
    int read = chooser.finalRead(true);
    if (read == NONE && open == null) {
      read = chooser.read();
    }
    int condition = read == NONE && open == null ? chooser.condition() : NONE;
    if (read == NONE && open == null && condition == NONE) {
      read = chooser.finalRead(false);
    }
    boolean last = read == NONE && open == null && condition == NONE;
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
    } else if (open != null) {
      return splitOnPair(open, depth);
    }
    return last ? accept() : splitOnTruth(condition, depth);
  }

  private int failedAxiom() {
    for (int i = 0; i < required.size(); i++) {
      Axiom axiom = problem.model().axioms().get(required.getInt(i));
      if (bounds.surely(axiom, bounds.term(axiom.term()), false)) {
        return required.getInt(i);
      }
    }
    return NONE;
  }

  private int accept() {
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
      outcomes.count();
      stopped = visitor != null && !visitor.test(new CompleteExecution(bounds));
      return leaf(new Allowed());
    } else if (exclusions[excluded].cause() == Cause.FAULT) {
      throw new FaultyExecution(excluded, exclusions[excluded].reason());
    }
    closing.set(excluded);
    return leaf(new Excluded(excluded));
  }

  private int leaf(CaseNode node) {
    recorder.add(node);
    return NONE;
  }

  private int byLemma(int lemma) {
    recorder.add(new ByLemma(lemma));
    return lemma;
  }

  private int refute(Refutation refutation) {
    if (refutationsLeft-- > 0) {
      return leaf(refutation);
    }
    refutationsLeft = 0;
    if (analysis == null) {
      SearchState start = new SearchState(state.program, state.codes);
      analysis = new ConflictAnalysis(bounds, new BoundsEvaluator(problem.model(), start, budget));
    }
    int[] facts;
    if (refutation instanceof Forbidden forbidden) {
      Axiom axiom = problem.model().axioms().get(forbidden.axiom());
      facts = analysis.ofAxiom(axiom, bounds.term(axiom.term()));
    } else {
      facts = analysis.ofChoice(bounds.term(((NoChoice) refutation).choice()));
    }
    return facts == null ? leaf(refutation) : byLemma(lemmas.add(facts, refutation));
  }

  private int splitOnSource(int read, int depth) {
    SourceSplit split = recorder.splitOn(read);
    int[] candidates = state.program.candidates[read];
    for (int position = 0; position < candidates.length; position++) {
      int write = candidates[position];
      if (state.mayRead(read, write) && lemmas.refuting(state.codes.reads(read, write)) == NONE) {
        split = split.with(position, write);
      }
    }
    int start = recorder.length();
    int mark = state.mark();
    recorder.add(split);
    for (int i = 0; i < split.writes().size(); i++) {
      state.assumeSource(read, split.writes().get(i));
      // The source itself has just been tried against the lemmas.
      int lemma = searchCase(mark, mark + 1, start, depth);
      if (lemma != NONE) {
        return lemma;
      }
    }
    return NONE;
  }

  private int splitOnTruth(int term, int depth) {
    int start = recorder.length();
    int mark = state.mark();
    recorder.add(new OnTruth(term));
    int lemma = NONE;
    for (int side = 0; side < 2 && lemma == NONE; side++) {
      state.assumeTruth(term, side == 0);
      lemma = searchCase(mark, mark, start, depth);
    }
    return lemma;
  }

  private int splitOnPair(Finding open, int depth) {
    int start = recorder.length();
    int mark = state.mark();
    recorder.add(new OnPair(open.choice().index, open.from(), open.to()));
    int lemma = NONE;
    for (int side = 0; side < 2 && lemma == NONE; side++) {
      choices.assume(open.choice(), open.from(), open.to(), side == 0);
      lemma = searchCase(mark, mark, start, depth);
    }
    return lemma;
  }

  /** Searches one case and takes it back. A lemma that did not need it replaces the whole split. */
  private int searchCase(int mark, int firstNew, int splitStart, int depth) {
    int lemma = search(firstNew, depth + 1);
    state.undo(mark);
    if (lemma == NONE || !lemmas.applies(lemma, NONE)) {
      return NONE;
    }
    recorder.cut(splitStart);
    return byLemma(lemma);
  }
}
