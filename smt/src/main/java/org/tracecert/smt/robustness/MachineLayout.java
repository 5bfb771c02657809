package org.tracecert.smt.robustness;

import static org.tracecert.smt.Terms.FALSE;
import static org.tracecert.smt.Terms.TRUE;
import static org.tracecert.smt.robustness.Words32.word;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.MachineStates.Pending;
import org.tracecert.certificates.robustness.MachineStates.Processor;
import org.tracecert.certificates.robustness.MachineStates.Snapshot;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.smt.Terms;

/**
 * The fields of a machine state. Each thread has one buffer slot more than any listed state uses,
 * so that a step out of the set can be stated.
 */
final class MachineLayout {
  /** A position in a thread's buffer, oldest first. */
  record Slot(int thread, int age) {}

  /** A field, such as the value of a slot, or a target that a slot can reach. */
  record Name(String kind, List<Object> indices) {
    static Name of(String kind, Object... indices) {
      return new Name(kind, List.of(indices));
    }
  }

  private static final int MAX_SLOTS = 32;

  static final Name HOLDER = Name.of("holder");
  static final Name CYCLIC = Name.of("cyclic");

  /** Whether a store reaches an address that no listed state names. */
  static final Name STRAYED = Name.of("strayed");

  final NavigableSet<Integer> addresses = new TreeSet<>();
  final List<Slot> slots = new ArrayList<>();
  final List<Name> targets = new ArrayList<>();

  /** All fields, each with 0 or false. */
  final Map<Name, String> blank = new LinkedHashMap<>();

  private final TransitionProgram program;

  MachineLayout(TransitionProgram program, MachineStates set) {
    this.program = program;
    int[] depth = new int[program.threads().size()];
    program.locations().forEach(location -> addresses.add(location.address()));
    for (Snapshot state : set.states()) {
      state.memory().forEach(content -> addresses.add(content.address()));
      for (Pending store : state.buffered()) {
        addresses.add(store.address());
        Arrays.stream(store.reach().stored()).forEach(addresses::add);
        Arrays.stream(store.reach().accessed()).forEach(addresses::add);
      }
      slotsOf(state).forEach(at -> depth[at.thread] = Math.max(depth[at.thread], at.age + 1));
    }
    NoOpinion.requireAtMost(addresses.size(), RobustnessScripts.MAX_ADDRESSES, "Z3", "addresses");
    NoOpinion.requireAtMost(
        Arrays.stream(depth).sum() + (long) depth.length, MAX_SLOTS, "Z3", "buffer slots");
    for (int thread = 0; thread < depth.length; thread++) {
      targets.add(Name.of("thread", thread));
      blank.put(Name.of("state", thread), Words32.ZERO);
      for (int r = 0; r < program.threads().get(thread).registers().size(); r++) {
        blank.put(Name.of("register", thread, r), Words32.ZERO);
      }
      for (int age = 0; age <= depth[thread]; age++) {
        slots.add(new Slot(thread, age));
      }
    }
    addSharedFields();
  }

  private void addSharedFields() {
    blank.put(HOLDER, Words32.ZERO);
    blank.put(CYCLIC, FALSE);
    blank.put(STRAYED, FALSE);
    for (int address : addresses) {
      blank.put(Name.of("memory", address), Words32.ZERO);
      targets.addAll(List.of(Name.of("stored", address), Name.of("accessed", address)));
    }
    slots.forEach(at -> targets.addAll(List.of(Name.of("queued", at), Name.of("forwarded", at))));
    for (Slot slot : slots) {
      blank.put(Name.of("used", slot), FALSE);
      blank.put(Name.of("address", slot), Words32.ZERO);
      blank.put(Name.of("value", slot), Words32.ZERO);
      targets.forEach(target -> blank.put(reach(slot, target), FALSE));
    }
  }

  static Name reach(Slot slot, Name target) {
    return Name.of("reach", slot, target);
  }

  Map<Name, String> start() {
    Map<Name, String> fields = new LinkedHashMap<>(blank);
    fields.put(HOLDER, word(ClosedSet.NONE));
    for (int thread = 0; thread < program.threads().size(); thread++) {
      fields.put(Name.of("state", thread), word(program.threads().get(thread).initial()));
    }
    RobustnessScripts.initialMemory(program)
        .forEach((address, value) -> fields.put(Name.of("memory", address), word(value)));
    return fields;
  }

  Map<Name, String> literals(Snapshot state) {
    Map<Name, String> fields = new LinkedHashMap<>(blank);
    fields.put(HOLDER, word(state.holder()));
    fields.put(CYCLIC, Terms.bool(state.cyclic()));
    for (int thread = 0; thread < state.threads().size(); thread++) {
      Processor processor = state.threads().get(thread);
      fields.put(Name.of("state", thread), word(processor.state()));
      for (int r = 0; r < processor.registers().length; r++) {
        fields.put(Name.of("register", thread, r), word(processor.registers()[r]));
      }
    }
    state.memory().forEach(at -> fields.put(Name.of("memory", at.address()), word(at.value())));
    List<Slot> used = slotsOf(state);
    for (int i = 0; i < used.size(); i++) {
      Pending store = state.buffered().get(i);
      Slot slot = used.get(i);
      fields.put(Name.of("used", slot), TRUE);
      fields.put(Name.of("address", slot), word(store.address()));
      fields.put(Name.of("value", slot), word(store.value()));
      if (!state.cyclic()) {
        reached(store.reach(), used).forEach(target -> fields.put(reach(slot, target), TRUE));
      }
    }
    Unstatable.unless(fields.size() == blank.size(), "a state has a part that the program lacks");
    return fields;
  }

  private static List<Name> reached(MachineStates.Reach reach, List<Slot> used) {
    List<Name> reached = new ArrayList<>();
    Arrays.stream(reach.threads()).forEach(t -> reached.add(Name.of("thread", t)));
    Arrays.stream(reach.stored()).forEach(a -> reached.add(Name.of("stored", a)));
    Arrays.stream(reach.accessed()).forEach(a -> reached.add(Name.of("accessed", a)));
    Arrays.stream(reach.queued()).forEach(i -> reached.add(Name.of("queued", used.get(i))));
    Arrays.stream(reach.forwarded()).forEach(i -> reached.add(Name.of("forwarded", used.get(i))));
    return reached;
  }

  private List<Slot> slotsOf(Snapshot state) {
    int[] next = new int[program.threads().size()];
    List<Slot> used = new ArrayList<>();
    state.buffered().forEach(store -> used.add(new Slot(store.thread(), next[store.thread()]++)));
    return used;
  }
}
