package org.tracecert.smt.robustness;

import static org.tracecert.smt.Terms.FALSE;
import static org.tracecert.smt.Terms.TRUE;
import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.or;
import static org.tracecert.smt.robustness.MachineLayout.CYCLIC;
import static org.tracecert.smt.robustness.Words32.not;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.smt.Script;
import org.tracecert.smt.robustness.MachineLayout.Name;
import org.tracecert.smt.robustness.MachineLayout.Slot;

/** A set of machine states as an inductive invariant. The solver picks a state and a step. */
final class MachineInvariant {
  private final NamedTerms definitions;
  private final MachineLayout layout;
  private final Map<Name, String> state = new LinkedHashMap<>();
  private final Map<Name, String> next;
  private final String choice;
  private final List<String> steps = new ArrayList<>();

  private MachineInvariant(NamedTerms definitions, MachineLayout layout) {
    this.definitions = definitions;
    this.layout = layout;
    for (Name name : layout.blank.keySet()) {
      state.put(name, definitions.script().declare(name.kind() + state.size(), sort(name)));
    }
    next = new LinkedHashMap<>(state);
    choice = definitions.script().declare("choice", Words32.SORT);
  }

  /** Satisfiable if the set lacks the start, ends a computation with a cycle, or can be left. */
  static String fails(
      NamedTerms definitions, RobustnessProblem problem, Set<Place> fences, MachineStates set) {
    MachineLayout layout = new MachineLayout(problem.program(), set);
    MachineInvariant invariant = new MachineInvariant(definitions, layout);
    for (int thread = 0; thread < problem.program().threads().size(); thread++) {
      for (Transition transition : problem.program().threads().get(thread).transitions()) {
        MachineStep step = new MachineStep(definitions, layout, invariant.state, thread);
        boolean fenced = fences.contains(new Place(thread, transition.from()));
        invariant.add(step.execute(transition, fenced), step);
      }
    }
    for (Slot slot : layout.slots) {
      MachineStep step = new MachineStep(definitions, layout, invariant.state, slot.thread());
      invariant.add(step.commit(slot, problem.model()), step);
    }
    return invariant.fails(set);
  }

  private String fails(MachineStates set) {
    String acyclic = not(get(next, CYCLIC));
    next.replaceAll(
        (name, term) -> name.kind().equals("reach") ? definitions.test(and(acyclic, term)) : term);
    boolean started = false;
    List<String> from = new ArrayList<>();
    List<String> to = new ArrayList<>();
    Map<Name, String> start = layout.start();
    for (MachineStates.Snapshot listed : set.states()) {
      Map<Name, String> literals = layout.literals(listed);
      started |= literals.equals(start);
      from.add(matches(state, literals));
      to.add(matches(next, literals));
    }
    String busy = or(layout.slots.stream().map(at -> get(state, Name.of("used", at))).toList());
    String violates = and(get(state, CYCLIC), not(busy));
    return started ? and(or(from), or(violates, and(or(steps), not(or(to))))) : TRUE;
  }

  private void add(String possible, MachineStep step) {
    String chosen = definitions.test(Words32.is(choice, steps.size()));
    steps.add(and(chosen, possible));
    step.after.forEach(
        (name, term) ->
            next.put(
                name, definitions.name(Words32.choose(chosen, term, get(next, name)), sort(name))));
  }

  /** Equal runs of fields get one name, which keeps the script short. */
  private String matches(Map<Name, String> fields, Map<Name, String> literals) {
    Map<Object, List<String>> groups = new LinkedHashMap<>();
    literals.forEach(
        (name, literal) -> {
          String term = get(fields, name);
          String test =
              sort(name).equals(Script.BOOL)
                  ? (literal.equals(TRUE) ? term : not(term))
                  : definitions.test(Words32.same(term, literal));
          Object group = name.kind().equals("reach") ? name.indices().get(0) : name.kind();
          groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(test);
        });
    return and(groups.values().stream().map(tests -> definitions.test(and(tests))).toList());
  }

  private String sort(Name name) {
    return get(layout.blank, name).equals(FALSE) ? Script.BOOL : Words32.SORT;
  }

  private static String get(Map<Name, String> fields, Name name) {
    return Objects.requireNonNull(fields.get(name));
  }
}
