package org.tracecert.smt.robustness;

import static org.tracecert.certificates.robustness.ClosedSet.NONE;
import static org.tracecert.smt.Terms.FALSE;
import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.or;
import static org.tracecert.smt.robustness.MachineLayout.CYCLIC;
import static org.tracecert.smt.robustness.MachineLayout.HOLDER;
import static org.tracecert.smt.robustness.MachineLayout.STRAYED;
import static org.tracecert.smt.robustness.MachineLayout.reach;
import static org.tracecert.smt.robustness.Words32.choose;
import static org.tracecert.smt.robustness.Words32.is;
import static org.tracecert.smt.robustness.Words32.not;
import static org.tracecert.smt.robustness.Words32.same;
import static org.tracecert.smt.robustness.Words32.word;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram.Transition;
import org.tracecert.smt.Terms;
import org.tracecert.smt.robustness.MachineLayout.Name;
import org.tracecert.smt.robustness.MachineLayout.Slot;

/** One step of a thread of the store-buffer machine, from a state of variables. */
final class MachineStep {
  /** The fields that the step sets. */
  final Map<Name, String> after = new LinkedHashMap<>();

  private final NamedTerms definitions;
  private final MachineLayout layout;
  private final Map<Name, String> before;
  private final int thread;
  private final Name last;
  private final List<Slot> own;

  MachineStep(NamedTerms definitions, MachineLayout layout, Map<Name, String> before, int thread) {
    this.definitions = definitions;
    this.layout = layout;
    this.before = before;
    this.thread = thread;
    last = Name.of("thread", thread);
    own = layout.slots.stream().filter(slot -> slot.thread() == thread).toList();
  }

  /** Takes the transition, and returns the condition on which it can. */
  String execute(Transition transition, boolean fenced) {
    TransitionInstruction instruction = transition.instruction();
    String empty = not(get("used", own.get(0)));
    String possible = Terms.TRUE;
    after.put(Name.of("state", thread), word(transition.to()));
    if (instruction instanceof TransitionInstruction.Read read) {
      possible = hasMemory();
      after.put(Name.of("register", thread, read.register()), load(value(read.address())));
    } else if (instruction instanceof TransitionInstruction.Write write) {
      store(value(write.address()), value(write.value()));
    } else if (instruction instanceof TransitionInstruction.Local local) {
      after.put(Name.of("register", thread, local.register()), value(local.value()));
    } else if (instruction instanceof TransitionInstruction.Check check) {
      possible = not(is(value(check.condition()), 0));
    } else if (instruction instanceof TransitionInstruction.Mfence) {
      possible = empty;
    } else if (instruction instanceof TransitionInstruction.Lock) {
      possible = and(empty, is(get(HOLDER), NONE));
      after.put(HOLDER, word(thread));
    } else if (instruction instanceof TransitionInstruction.Unlock) {
      possible = and(empty, is(get(HOLDER), thread));
      after.put(HOLDER, word(NONE));
    }
    return and(is(get("state", thread), transition.from()), possible, fenced ? empty : Terms.TRUE);
  }

  /** Lets the store in this slot reach memory, and returns the condition on which it can. */
  String commit(Slot gone, Buffering model) {
    String address = get("address", gone);
    after.put(CYCLIC, or(get(CYCLIC), reachesAt(gone, "accessed", address)));
    for (int a : layout.addresses) {
      after.put(Name.of("memory", a), choose(is(address, a), get("value", gone), get("memory", a)));
    }
    for (Slot slot : layout.slots) {
      Slot source = source(slot, gone);
      for (String kind : List.of("used", "address", "value")) {
        Name name = Name.of(kind, slot);
        after.put(name, before.getOrDefault(Name.of(kind, source), layout.blank.get(name)));
      }
      for (Name target : layout.targets) {
        after.put(reach(slot, target), reachesAfter(source, target, gone));
      }
    }
    List<String> conditions = new ArrayList<>(List.of(get("used", gone), hasMemory()));
    for (Slot older : own.subList(0, gone.age())) {
      conditions.add(model == Buffering.TSO ? FALSE : not(same(get("address", older), address)));
    }
    return and(conditions);
  }

  /** The slot whose store moves into this one. Past the last slot there is nothing. */
  private static Slot source(Slot slot, Slot gone) {
    boolean moves = slot.thread() == gone.thread() && slot.age() >= gone.age();
    return moves ? new Slot(slot.thread(), slot.age() + 1) : slot;
  }

  private String reachesAfter(Slot slot, Name target, Slot gone) {
    Object index = target.indices().get(0);
    if (index instanceof Slot other) {
      return through(slot, Name.of(target.kind(), source(other, gone)), gone);
    } else if (target.kind().equals("thread")) {
      return through(slot, target, gone);
    }
    Name heir = Name.of(target.kind().equals("stored") ? "queued" : "forwarded", gone);
    return choose(
        is(get("address", gone), (Integer) index),
        through(slot, heir, gone),
        through(slot, target, gone));
  }

  /** Reach, with the new edges into the store that is committed. */
  private String through(Slot slot, Name target, Slot gone) {
    return or(
        reaches(slot, target),
        and(reachesAt(slot, "accessed", get("address", gone)), reaches(gone, target)));
  }

  private String load(String address) {
    String value = Words32.ZERO;
    for (int a : layout.addresses) {
      value = choose(is(address, a), get("memory", a), value);
    }
    String missed = Terms.TRUE;
    for (int age = own.size() - 1; age >= 0; age--) {
      Slot source = own.get(age);
      String holds = and(get("used", source), same(get("address", source), address));
      String newest = definitions.test(and(missed, holds));
      value = choose(newest, get("value", source), value);
      for (Slot slot : layout.slots) {
        widen(slot, Name.of("forwarded", source), and(newest, reaches(slot, last)));
      }
      missed = definitions.test(and(missed, not(holds)));
    }
    List<String> hits = new ArrayList<>();
    for (Slot slot : layout.slots) {
      String hit =
          definitions.test(
              and(missed, or(reaches(slot, last), reachesAt(slot, "stored", address))));
      hits.add(hit);
      widen(slot, last, hit);
      layout.addresses.forEach(a -> widen(slot, Name.of("accessed", a), and(hit, is(address, a))));
    }
    String named = or(layout.addresses.stream().map(a -> is(address, a)).toList());
    after.put(STRAYED, and(or(hits), not(named)));
    return value;
  }

  private void store(String address, String value) {
    String filled = Terms.TRUE;
    for (Slot added : own) {
      String here = definitions.test(and(filled, not(get("used", added))));
      filled = get("used", added);
      after.put(Name.of("used", added), or(filled, here));
      after.put(Name.of("address", added), choose(here, address, get("address", added)));
      after.put(Name.of("value", added), choose(here, value, get("value", added)));
      widen(added, last, here);
      for (Slot slot : layout.slots) {
        String precedes = slot.equals(added) ? here : and(here, reaches(slot, last));
        widen(slot, Name.of("queued", added), precedes);
        widen(slot, Name.of("forwarded", added), precedes);
      }
    }
  }

  private void widen(Slot slot, Name target, String condition) {
    after.put(reach(slot, target), or(reaches(slot, target), condition));
  }

  private String reaches(Slot slot, Name target) {
    return before.getOrDefault(reach(slot, target), FALSE);
  }

  private String reachesAt(Slot slot, String kind, String address) {
    return definitions.test(
        or(
            layout.addresses.stream()
                .map(a -> and(is(address, a), reaches(slot, Name.of(kind, a))))
                .toList()));
  }

  private String hasMemory() {
    return or(is(get(HOLDER), NONE), is(get(HOLDER), thread));
  }

  private String value(IntExpression expression) {
    return definitions.word(Words32.value(expression, r -> get(Name.of("register", thread, r))));
  }

  private String get(String kind, Object index) {
    return get(Name.of(kind, index));
  }

  private String get(Name name) {
    return Objects.requireNonNull(before.get(name));
  }
}
