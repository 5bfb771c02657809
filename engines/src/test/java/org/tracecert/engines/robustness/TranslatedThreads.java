package org.tracecert.engines.robustness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Location;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.engines.robustness.BufferedFinalStates.Machine;

/** The translation of a While program, with added fences. A locked section is one step. */
record TranslatedThreads(TransitionProgram program, Set<Place> fences)
    implements BufferedFinalStates.Threads<Integer> {
  private static final String TEMPORARY = "(found)";

  @Override
  public List<Integer> start() {
    return program.threads().stream().map(Code::initial).toList();
  }

  @Override
  public Map<String, Integer> initialValues() {
    Map<String, Integer> values = new HashMap<>();
    program.locations().forEach(location -> values.put(location.name(), location.initial()));
    return values;
  }

  @Override
  public boolean hasEnded(int thread, Integer state) {
    return Objects.requireNonNull(program.source())
        .get(thread)
        .get(state)
        .text()
        .equals("the end of the thread");
  }

  @Override
  public void steps(Machine<Integer> machine, int thread, List<Machine<Integer>> next) {
    steps(
        machine,
        thread,
        false,
        end ->
            next.add(
                hasEnded(thread, end.controls().get(thread))
                    ? end.set(thread + ":" + TEMPORARY, 0)
                    : end));
  }

  private void steps(
      Machine<Integer> machine, int thread, boolean locked, Consumer<Machine<Integer>> next) {
    int state = machine.controls().get(thread);
    for (Transition transition : program.threads().get(thread).transitions()) {
      TransitionInstruction instruction = transition.instruction();
      boolean waits =
          fences.contains(new Place(thread, state)) || InstructionUses.isBarrier(instruction);
      if (transition.from() != state
          || (waits && !machine.isDrained(thread))
          || (instruction instanceof TransitionInstruction.Check check
              && value(machine, thread, check.condition()) == 0)) {
        continue;
      }
      Machine<Integer> after =
          perform(machine.at(thread, transition.to()), thread, instruction, locked);
      if (locked == InstructionUses.isLocking(instruction)) {
        next.accept(after);
      } else {
        steps(after, thread, true, next);
      }
    }
  }

  private Machine<Integer> perform(
      Machine<Integer> machine, int thread, TransitionInstruction instruction, boolean locked) {
    if (instruction instanceof TransitionInstruction.Read read) {
      int value = machine.read(thread, variable(value(machine, thread, read.address())));
      return machine.set(register(thread, read.register()), value);
    } else if (instruction instanceof TransitionInstruction.Write write) {
      String variable = variable(value(machine, thread, write.address()));
      int value = value(machine, thread, write.value());
      return locked ? machine.set(variable, value) : machine.buffer(thread, variable, value);
    } else if (instruction instanceof TransitionInstruction.Local local) {
      return machine.set(register(thread, local.register()), value(machine, thread, local.value()));
    }
    return machine;
  }

  private int value(Machine<Integer> machine, int thread, IntExpression expression) {
    List<Integer> registers =
        program.threads().get(thread).registers().stream()
            .map(name -> machine.read(thread, thread + ":" + name))
            .toList();
    return RobustnessBruteForce.value(expression, registers);
  }

  private String register(int thread, int index) {
    return thread + ":" + program.threads().get(thread).registers().get(index);
  }

  private String variable(int address) {
    return program.locations().stream()
        .filter(at -> at.address() == address)
        .map(Location::name)
        .findAny()
        .orElseThrow();
  }
}
