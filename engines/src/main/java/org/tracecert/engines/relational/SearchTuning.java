package org.tracecert.engines.relational;

/**
 * Settings that change a search's proof and speed, but never its verdict.
 *
 * @param refutationsBeforeLearning most tests are done before learning from refutations would pay
 * @param revisableNodes how much of the case tree stays in memory, where it can become a lemma
 * @param fastPath whether a run of a case may spare the evaluation of axioms
 */
record SearchTuning(int refutationsBeforeLearning, int revisableNodes, boolean fastPath) {
  static final SearchTuning USUAL = new SearchTuning(24, 1 << 16, true);

  SearchTuning(int refutationsBeforeLearning, int revisableNodes) {
    this(refutationsBeforeLearning, revisableNodes, true);
  }
}
