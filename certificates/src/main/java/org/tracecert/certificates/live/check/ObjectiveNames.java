package org.tracecert.certificates.live.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.live.Rule;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.locks.check.DefinitionFlow;

/**
 * An objective names only what the program has. Nobody passes a label that does not exist, so a
 * claim about one would be true of nothing.
 */
public final class ObjectiveNames {
  private final Map<String, DefinitionFlow> procs = new HashMap<>();
  private final Map<String, DefinitionFlow> processes = new HashMap<>();
  private final Set<String> locks = new HashSet<>();
  private final Set<String> labels = new HashSet<>();

  private ObjectiveNames(LockProgram program) {
    locks.addAll(program.locks());
    program.procs().forEach(proc -> add(proc, procs));
    program.threads().forEach(thread -> add(thread, processes));
    program.processes().forEach(process -> add(process, processes));
  }

  /** For a problem whose program is well formed. */
  public static void check(LiveProblem problem) {
    ObjectiveNames names = new ObjectiveNames(problem.program());
    if (problem.objective() instanceof Objective.Automaton automaton) {
      automaton.rules().forEach(names::rule);
    } else if (problem.objective() instanceof Objective.Starves starves) {
      names.process(starves.process());
      known(starves.label(), names.labelsOf(starves.process()), "label of that process");
    } else if (problem.objective() instanceof Objective.Blocked blocked
        && blocked.process() != null) {
      names.process(blocked.process());
    }
  }

  private void add(Definition definition, Map<String, DefinitionFlow> table) {
    DefinitionFlow flow = new DefinitionFlow(definition);
    table.put(definition.name(), flow);
    locks.addAll(definition.parameters());
    flow.allMoves().forEach(move -> labels.addAll(move.passed()));
  }

  private void rule(Rule rule) {
    String name = rule.name();
    if (name != null) {
      switch (rule.event()) {
        case ACQ, REL -> known(name, locks, "lock");
        case CALL -> known(name, procs.keySet(), "procedure");
        case SPAWN -> process(name);
        default -> throw reject("objective", "only acq, rel, call and spawn take a name");
      }
    }
    for (Rule.Guard guard : rule.guards()) {
      switch (guard.test()) {
        case IN, NOT_IN -> process(guard.name());
        case AT, NOT_AT -> known(guard.name(), labels, "label");
      }
    }
  }

  /** The labels of a process and of the procedures that its text can call. */
  private Set<String> labelsOf(String process) {
    Set<String> found = new HashSet<>();
    Set<String> called = new HashSet<>();
    Deque<DefinitionFlow> open = new ArrayDeque<>();
    open.add(Objects.requireNonNull(processes.get(process)));
    while (!open.isEmpty()) {
      for (DefinitionFlow.Move move : open.remove().allMoves()) {
        found.addAll(move.passed());
        if (move.action() instanceof LockStatement.Call call && called.add(call.proc())) {
          open.add(Objects.requireNonNull(procs.get(call.proc())));
        }
      }
    }
    return found;
  }

  private void process(String name) {
    known(name, processes.keySet(), "process or thread");
  }

  private static void known(String name, Set<String> names, String what) {
    require(
        names.contains(name),
        "objective",
        "%s is no %s in the program",
        Printable.quoted(name),
        what);
  }
}
