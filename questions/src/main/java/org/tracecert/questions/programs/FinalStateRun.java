package org.tracecert.questions.programs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.RunStep;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.formats.programs.ProgramText;

/** The run to one final state of a certificate, as a reader wants to see it. */
public final class FinalStateRun {

  /**
   * One step.
   *
   * @param overtaken the later events of the run that come before this one in program order
   */
  public record Event(ProgramProblem problem, RunStep step, List<Integer> overtaken) {
    /** The instruction or commit, in about this many characters at most. */
    public String name(int width) {
      if (step.commit() && instruction() instanceof WhileInstruction.Store store) {
        String address = problem.variables().get(store.address()).name();
        return "commit ["
            + Printable.line(StringUtils.abbreviate(address, width))
            + "] := "
            + step.value();
      }
      return ProgramText.instruction(problem, step.instruction(), width);
    }

    /** The name, with the value if that is read or computed. */
    public String text(int width) {
      WhileInstruction instruction = instruction();
      boolean computed =
          instruction instanceof WhileInstruction.Load
              || (instruction instanceof WhileInstruction.Assign assign
                  && !(assign.value() instanceof Formula.Constant))
              || (instruction instanceof WhileInstruction.Store store
                  && !(store.value() instanceof Formula.Constant));
      return name(width) + (computed && !step.commit() ? "  (" + step.value() + ")" : "");
    }

    private WhileInstruction instruction() {
      return problem.instructions().get(step.instruction());
    }
  }

  private FinalStateRun() {}

  /** The events of the run to the state with this index. */
  public static List<Event> events(ProgramCertificate certificate, int state) {
    List<RunStep> all = certificate.witness().steps();
    List<RunStep> steps = new ArrayList<>();
    for (int at = certificate.witness().runs()[state];
        at != RunStep.START;
        at = all.get(at).after()) {
      steps.add(all.get(at));
    }
    Collections.reverse(steps);

    // A step also passes the branches that are not taken after all; only what runs later counts.
    Map<Integer, Deque<Integer>> later = new HashMap<>();
    Event[] events = new Event[steps.size()];
    for (int i = steps.size() - 1; i >= 0; i--) {
      RunStep step = steps.get(i);
      events[i] = new Event(certificate.problem(), step, overtaken(step, later));
      if (step.commit() || !(events[i].instruction() instanceof WhileInstruction.Store)) {
        later.computeIfAbsent(step.instruction(), unused -> new ArrayDeque<>()).push(i);
      }
    }
    return List.of(events);
  }

  private static List<Integer> overtaken(RunStep step, Map<Integer, Deque<Integer>> later) {
    Map<Integer, Iterator<Integer>> rounds = new HashMap<>();
    List<Integer> overtaken = new ArrayList<>();
    for (int instruction : step.overtakes()) {
      Iterator<Integer> next =
          rounds.computeIfAbsent(
              instruction, key -> later.getOrDefault(key, new ArrayDeque<>()).iterator());
      if (next.hasNext()) {
        overtaken.add(next.next());
      }
    }
    return overtaken;
  }
}
