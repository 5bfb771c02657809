package org.tracecert.smt.robustness;

import static org.tracecert.certificates.robustness.ClosedSet.NONE;
import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.or;
import static org.tracecert.smt.robustness.Words32.choose;
import static org.tracecert.smt.robustness.Words32.is;
import static org.tracecert.smt.robustness.Words32.not;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.ClosedSet.NormalForm;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.smt.Terms;
import org.tracecert.smt.robustness.StateField.Kind;

/**
 * A move of one thread from a symbolic state: a step that the solver picks, then the forced ones.
 */
final class ThreadMove {
  private final NamedTerms definitions;
  private final FencedControlGraph graph;
  private final Buffering model;
  private final ClosedSet set;
  private final int thread;
  private final List<String> unlisted = new ArrayList<>();
  private final String possible;
  private Map<StateField, String> fields;

  ThreadMove(
      NamedTerms definitions,
      FencedControlGraph graph,
      Buffering model,
      ClosedSet set,
      int thread,
      Map<StateField, String> before) {
    this.definitions = definitions;
    this.graph = graph;
    this.model = model;
    this.set = set;
    this.thread = thread;
    this.fields = before;
    List<Transition> transitions = graph.transitions();
    List<TransitionEffect> effects =
        effects(transitions, or(is(get(StateField.HOLDER), NONE), holds()), unlisted);
    String choice = definitions.script().declare("choice" + thread, Words32.SORT);
    List<String> taken = new ArrayList<>();
    effects.forEach(
        effect -> taken.add(definitions.test(and(is(choice, taken.size()), effect.possible()))));
    possible = definitions.test(or(taken));
    apply(effects, taken);
    for (int i = 0; i < ClosedSet.FORCED_STEPS; i++) {
      transitions = graph.forcedAfter(transitions);
      takeForcedStep(transitions);
    }
  }

  /** Whether the chosen step can be taken. */
  String possible() {
    return possible;
  }

  /** Whether the move accesses an address that the set does not list. */
  String leavesAddresses() {
    return or(unlisted);
  }

  Map<StateField, String> after() {
    return fields;
  }

  private void takeForcedStep(List<Transition> transitions) {
    String silent =
        or(
            transitions.stream()
                .map(Transition::from)
                .distinct()
                .filter(graph::isSilent)
                .map(this::at)
                .toList());
    List<String> strays = new ArrayList<>();
    List<TransitionEffect> effects =
        effects(transitions, definitions.test(or(holds(), silent)), strays);
    unlisted.add(and(possible, or(strays)));
    String one = Terms.FALSE;
    String several = Terms.FALSE;
    for (TransitionEffect effect : effects) {
      several = definitions.test(or(several, and(one, effect.possible())));
      one = definitions.test(or(one, effect.possible()));
    }
    String alone = not(several);
    apply(
        effects,
        effects.stream().map(effect -> definitions.test(and(alone, effect.possible()))).toList());
  }

  private void apply(List<TransitionEffect> effects, List<String> taken) {
    Map<StateField, String> next = new LinkedHashMap<>(fields);
    for (int i = 0; i < effects.size(); i++) {
      String test = taken.get(i);
      effects
          .get(i)
          .changes()
          .forEach(
              (field, term) ->
                  next.merge(
                      field,
                      term,
                      (old, now) -> definitions.name(choose(test, now, old), field.sort())));
    }
    fields = next;
  }

  private List<TransitionEffect> effects(
      List<Transition> transitions, String running, List<String> strays) {
    List<TransitionEffect> all = new ArrayList<>();
    for (Transition edge : transitions) {
      boolean waits =
          graph.isFenced(edge.from()) || FencedControlGraph.isBarrier(edge.instruction());
      String ready =
          definitions.test(and(running, at(edge.from()), waits ? drained() : Terms.TRUE));
      List<TransitionEffect> effects =
          effects(edge, () -> new TransitionEffect(definitions, fields, ready));
      if (FencedControlGraph.address(edge.instruction()).isPresent()) {
        strays.add(and(ready, not(effects.get(0).isListed())));
      }
      for (TransitionEffect effect : effects) {
        effect.set(StateField.STATE, Words32.word(edge.to()));
        graph.deadAt(edge.to()).forEach(r -> effect.set(Kind.REGISTER.at(r), Words32.ZERO));
      }
      all.addAll(effects);
    }
    return all;
  }

  private List<TransitionEffect> effects(Transition edge, Supplier<TransitionEffect> start) {
    TransitionInstruction instruction = edge.instruction();
    TransitionEffect effect = start.get();
    if (instruction instanceof TransitionInstruction.Write write) {
      return stores(edge, write, () -> start.get().access(write.address(), set.addresses()));
    } else if (instruction instanceof TransitionInstruction.Read read) {
      String own = effect.access(read.address(), set.addresses()).flag(Kind.DELAYED);
      String value =
          choose(
              own,
              effect.select(a -> get(Kind.BUFFER.at(a))),
              effect.select(a -> get(Kind.MEMORY.at(a))));
      effect
          .set(Kind.REGISTER.at(read.register()), value)
          .follow(and(not(own), effect.flag(Kind.STORED)), own, false, holds());
    } else if (instruction instanceof TransitionInstruction.Local local) {
      effect.set(Kind.REGISTER.at(local.register()), effect.value(local.value()));
    } else if (instruction instanceof TransitionInstruction.Check check) {
      effect.require(not(is(effect.value(check.condition()), 0)));
    } else if (instruction instanceof TransitionInstruction.Lock) {
      effect.require(is(get(StateField.HOLDER), NONE)).set(StateField.HOLDER, Words32.word(thread));
    } else if (instruction instanceof TransitionInstruction.Unlock) {
      effect
          .require(holds())
          .require(or(not(effect.watching()), get(StateField.REACHED)))
          .set(StateField.HOLDER, Words32.word(NONE));
    }
    return List.of(effect);
  }

  /** The store at once, delayed, and delayed and watched. */
  private List<TransitionEffect> stores(
      Transition edge, TransitionInstruction.Write write, Supplier<TransitionEffect> start) {
    TransitionEffect prompt = start.get();
    String value = prompt.value(write.value());
    String queued = model == Buffering.TSO ? not(drained()) : prompt.flag(Kind.DELAYED);
    String entered = or(prompt.flag(Kind.LOADED), prompt.flag(Kind.STORED));
    prompt
        .require(not(queued))
        .put(Kind.MEMORY, Terms.TRUE, value)
        .follow(entered, Terms.FALSE, true, holds());
    if (!graph.facts(edge.from()).outside()) {
      return List.of(prompt);
    }
    Supplier<TransitionEffect> delay =
        () ->
            start
                .get()
                .require(is(get(StateField.HOLDER), NONE))
                .put(Kind.DELAYED, Terms.TRUE, Terms.TRUE)
                .put(Kind.BUFFER, Terms.TRUE, value);
    TransitionEffect delayed =
        delay.get().require(set.form() == NormalForm.ALL_THREADS ? Terms.TRUE : queued);
    delayed.follow(or(entered, delayed.flag(Kind.BUFFERED)), Terms.TRUE, true, Terms.FALSE);
    if (!graph.facts(edge.to()).exposed()) {
      return List.of(prompt, delayed);
    }
    TransitionEffect watched = delay.get();
    watched.require(not(watched.watching())).set(StateField.WATCHED, watched.select(Words32::word));
    watched.set(StateField.REACHED, Terms.TRUE).put(Kind.BUFFERED, Terms.TRUE, Terms.TRUE);
    return List.of(prompt, delayed, watched);
  }

  private String drained() {
    return definitions.test(
        not(
            or(
                IntStream.range(0, set.addresses().length)
                    .mapToObj(a -> get(Kind.DELAYED.at(a)))
                    .toList())));
  }

  private String holds() {
    return definitions.test(is(get(StateField.HOLDER), thread));
  }

  private String at(int state) {
    return definitions.test(is(get(StateField.STATE), state));
  }

  private String get(StateField field) {
    return Objects.requireNonNull(fields.get(field));
  }
}
