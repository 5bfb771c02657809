package org.tracecert.certificates.litmus.legacy.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.tracecert.certificates.check.CaseTreeProof;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.certificates.litmus.Case.Position;
import org.tracecert.certificates.litmus.Case.Source;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Processor;
import org.tracecert.certificates.litmus.LitmusWitness;

/**
 * Follows a witness's case split, so that each candidate execution falls under exactly one leaf.
 */
final class CaseWalk {

  /** Bounds the depth of the walk. */
  private static final int MAX_EVENTS = 64;

  private final Candidate candidate;
  private final BiConsumer<Candidate, Case> leaves;

  private CaseWalk(Candidate candidate, BiConsumer<Candidate, Case> leaves) {
    this.candidate = candidate;
    this.leaves = leaves;
  }

  /** Hands each leaf over with the candidate as far as it is decided there. */
  static void walk(
      LitmusProblem problem, LitmusWitness witness, BiConsumer<Candidate, Case> leaves) {
    List<List<LocalOrder>> paths = new ArrayList<>();
    Choices choices = new Choices();
    int combinations = 1;
    for (Processor thread : problem.threads()) {
      List<LocalOrder> orders = new ArrayList<>();
      for (ThreadPath path :
          choices.paths(problem, thread, witness.cases().size() / combinations)) {
        orders.add(new LocalOrder(problem.model(), path));
      }
      paths.add(orders);
      combinations *= orders.size();
    }
    require(
        combinations == witness.cases().size(),
        "all-paths",
        "%s choices of paths have %s case splits",
        combinations,
        witness.cases().size());
    for (int combination = 0; combination < combinations; combination++) {
      Candidate candidate = new Candidate(problem.model(), select(paths, combination));
      require(candidate.size() <= MAX_EVENTS, "events", "there are over %s accesses", MAX_EVENTS);
      CaseTreeProof.check(witness.cases().get(combination), new CaseWalk(candidate, leaves)::node);
    }
  }

  private static List<LocalOrder> select(List<List<LocalOrder>> paths, int combination) {
    LocalOrder[] chosen = new LocalOrder[paths.size()];
    int rest = combination;
    for (int t = chosen.length - 1; t >= 0; t--) {
      chosen[t] = paths.get(t).get(rest % paths.get(t).size());
      rest /= paths.get(t).size();
    }
    return Arrays.asList(chosen);
  }

  private void node(Case next, Runnable subtree) {
    if (next instanceof Source source) {
      splitSource(source.read(), subtree);
    } else if (next instanceof Position position) {
      splitPosition(position.write(), subtree);
    } else {
      leaves.accept(candidate, next);
    }
  }

  private void splitSource(int read, Runnable subtree) {
    requireOpen(read, false);
    for (int write = Candidate.INITIAL; write < candidate.size(); write++) {
      if (write == Candidate.INITIAL || candidate.writesThere(write, read)) {
        candidate.setSource(read, write);
        subtree.run();
      }
    }
    candidate.setSource(read, Candidate.OPEN);
  }

  private void splitPosition(int write, Runnable subtree) {
    requireOpen(write, true);
    int placed = 0;
    for (int w = 0; w < candidate.size(); w++) {
      placed += candidate.writesThere(w, write) && candidate.choice(w) != Candidate.OPEN ? 1 : 0;
    }
    for (int position = 0; position <= placed; position++) {
      candidate.place(write, position);
      subtree.run();
      candidate.unplace(write);
    }
  }

  private void requireOpen(int e, boolean write) {
    if (e < 0
        || e >= candidate.size()
        || candidate.event(e).write() != write
        || candidate.choice(e) != Candidate.OPEN) {
      throw reject("split", "event %s is no undecided %s", e, write ? "write" : "read");
    }
  }
}
