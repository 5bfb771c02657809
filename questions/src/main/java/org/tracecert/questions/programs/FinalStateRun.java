package org.tracecert.questions.programs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.RunStep;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.formats.programs.ProgramText;

/** The run to one final state of a certificate, or to its failure, as a reader wants to see it. */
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
        String address = variable(Objects.requireNonNullElse(step.cell(), store.address()), width);
        return "commit "
            + (address.endsWith("]") ? address : "[" + address + "]")
            + " := "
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
      Integer cell = step.cell();
      if (step.commit()) {
        return name(width);
      } else if (cell != null) {
        return name(width) + "  (" + variable(cell, width) + " = " + step.value() + ")";
      } else if (instruction instanceof WhileInstruction.Atomic atomic) {
        List<WhileInstruction.Assign> all = atomic.assignments();
        computed = !all.isEmpty() && !(all.get(all.size() - 1).value() instanceof Formula.Constant);
      }
      return name(width) + (computed ? "  (" + step.value() + ")" : "");
    }

    /** Its line in the source. Only the certificate of a program with assertions has the lines. */
    public OptionalInt line() {
      List<Integer> lines = problem.lines();
      return lines == null ? OptionalInt.empty() : OptionalInt.of(lines.get(step.instruction()));
    }

    private String variable(int index, int width) {
      return Printable.line(StringUtils.abbreviate(problem.variables().get(index).name(), width));
    }

    private WhileInstruction instruction() {
      return problem.instructions().get(step.instruction());
    }
  }

  private FinalStateRun() {}

  /** The events of the run to the state with this index. */
  public static List<Event> events(ProgramCertificate certificate, int state) {
    return endingWith(certificate, certificate.witness().runs()[state]);
  }

  /** The events of the run that fails, of which the last is the assertion; otherwise none. */
  public static List<Event> failure(ProgramCertificate certificate) {
    return endingWith(
        certificate, Objects.requireNonNullElse(certificate.witness().failure(), RunStep.START));
  }

  /** In words, what fails and where, if something does. */
  public static Optional<String> cause(ProgramCertificate certificate) {
    return Optional.ofNullable(certificate.witness().failure())
        .map(step -> certificate.witness().steps().get(step).instruction())
        .map(certificate.problem()::failureAt);
  }

  private static List<Event> endingWith(ProgramCertificate certificate, int last) {
    List<RunStep> all = certificate.witness().steps();
    List<RunStep> steps = new ArrayList<>();
    for (int at = last; at != RunStep.START; at = all.get(at).after()) {
      steps.add(all.get(at));
    }
    Collections.reverse(steps);

    // A step also passes the branches that are not taken after all; only what runs later counts.
    Map<Integer, Deque<Integer>> later = new HashMap<>();
    Event[] events = new Event[steps.size()];
    for (int i = steps.size() - 1; i >= 0; i--) {
      RunStep step = steps.get(i);
      events[i] = new Event(certificate.problem(), step, overtaken(step, later));
      if (!buffers(events[i])) {
        later.computeIfAbsent(step.instruction(), unused -> new ArrayDeque<>()).push(i);
      }
    }
    return List.of(events);
  }

  private static boolean buffers(Event event) {
    return event.problem().model() == ReorderingModel.TSO
        && event.instruction() instanceof WhileInstruction.Store
        && !event.step().commit();
  }

  /** The instructions that an event overtakes, and that a run which fails has not come to. */
  public static List<Integer> stillWaiting(List<Event> events, int index) {
    Set<Integer> waiting = new LinkedHashSet<>();
    Arrays.stream(events.get(index).step().overtakes()).forEach(waiting::add);
    events
        .get(index)
        .overtaken()
        .forEach(later -> waiting.remove(events.get(later).step().instruction()));
    return List.copyOf(waiting);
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
