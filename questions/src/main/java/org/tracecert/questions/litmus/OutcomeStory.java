package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tracecert.certificates.litmus.AxiomRelation;
import org.tracecert.certificates.litmus.Case;
import org.tracecert.questions.litmus.ShownExecution.ShownAccess;
import org.tracecert.questions.litmus.ShownExecution.ShownEdge;

/** Tells in words why an outcome is allowed or forbidden. */
final class OutcomeStory {
  private static final int SHOWN = 3;

  private final List<String> lines = new ArrayList<>();

  private OutcomeStory() {}

  static List<String> lines(ExplainedOutcome outcome, boolean all) {
    OutcomeStory story = new OutcomeStory();
    story.lines.add(outcome.headline());
    if (outcome.allowed()) {
      story.tellRun(outcome.executions().get(0));
    } else {
      story.tellRefutations(outcome, all);
    }
    return story.lines;
  }

  private void tellRun(ShownExecution execution) {
    lines.add("This run ends in " + execution.stateText());
    List<ShownAccess> accesses = execution.accesses();
    BitSet done = new BitSet();
    boolean reordered = false;
    for (int e : ((Case.Allowed) execution.leaf()).run()) {
      ShownAccess access = accesses.get(e);
      String overtaken =
          IntStream.range(0, e)
              .filter(i -> !done.get(i) && accesses.get(i).thread() == access.thread())
              .mapToObj(i -> accesses.get(i).name())
              .collect(Collectors.joining(", "));
      String source = access.write() ? "" : source(accesses, access.source(), done);
      lines.add(line(access) + source + (overtaken.isEmpty() ? "" : ", overtaking ") + overtaken);
      reordered |= !overtaken.isEmpty();
      done.set(e);
    }
    if (!reordered) {
      lines.add("Nothing is reordered.");
    }
  }

  private static String source(List<ShownAccess> accesses, int write, BitSet done) {
    if (write < 0) {
      return ", the initial value";
    }
    return (done.get(write) ? ", from " : ", forwarded from ") + accesses.get(write).name();
  }

  private void tellRefutations(ExplainedOutcome outcome, boolean all) {
    List<ShownExecution> candidates = outcome.executions();
    int shown = all ? candidates.size() : Math.min(SHOWN, candidates.size());
    candidates.subList(0, shown).forEach(this::tellRefutation);
    if (shown < candidates.size()) {
      lines.add("Cases not shown: " + (candidates.size() - shown) + " (see --all).");
    }
    if (!outcome.complete()) {
      lines.add("The certificate refutes further cases, which may also have this outcome.");
    } else if (candidates.isEmpty()) {
      lines.add("No choice of rf and co gives these values, whatever the model.");
    }
  }

  private void tellRefutation(ShownExecution candidate) {
    List<ShownAccess> accesses = candidate.accesses();
    String start = "A candidate that ends in " + candidate.stateText();
    if (candidate.leaf() instanceof Case.Cycle cycle) {
      boolean coherence = cycle.edges().contains(AxiomRelation.PO_LOC);
      lines.add(start + " has a cycle of " + (coherence ? "coherence:" : "ordered-before:"));
      for (ShownEdge edge : candidate.cycle()) {
        String next = accesses.get(edge.to()).name();
        lines.add(
            "%-28s --%s--> %s".formatted(line(accesses.get(edge.from())), edge.relation(), next));
      }
    } else if (candidate.leaf() instanceof Case.Intrusion intrusion) {
      lines.add(start + " breaks atomicity (rmw & fre;coe):");
      lines.add(line(accesses.get(intrusion.other())) + " comes between");
      lines.add(line(accesses.get(intrusion.write())) + " and the read that it is paired with");
    }
  }

  private static String line(ShownAccess access) {
    return "  P" + access.thread() + " " + access.label();
  }
}
