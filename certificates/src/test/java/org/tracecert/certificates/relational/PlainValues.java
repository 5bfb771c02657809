package org.tracecert.certificates.relational;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.EventProgram.Event;
import org.tracecert.certificates.relational.ValueTerm.Apply;
import org.tracecert.certificates.relational.ValueTerm.Choice;
import org.tracecert.certificates.relational.ValueTerm.Constant;
import org.tracecert.certificates.relational.ValueTerm.Loaded;
import org.tracecert.certificates.relational.ValueTerm.Select;

/** The sources and values of one candidate execution, found by guessing and testing. */
public record PlainValues(int[] source, long[] value) {
  /** Every way to give each read that happens a source, such that no value needs itself. */
  public static List<PlainValues> of(EventProgram program) {
    SortedSet<Integer> tested = new TreeSet<>();
    program.events().forEach(event -> tested.add(event.guard()));
    for (int index = 0; index < program.values().size(); index++) {
      if (program.values().get(index) instanceof Select select) {
        tested.add(select.condition());
      } else if (program.values().get(index) instanceof Choice choice) {
        tested.addAll(List.of(index, choice.reached()));
      }
    }
    List<PlainValues> found = new ArrayList<>();
    for (int bits = 0; bits < 1 << tested.size(); bits++) {
      Map<Integer, Boolean> guess = new HashMap<>();
      boolean plausible = true;
      for (int term : tested) {
        boolean truth = (bits >> guess.size() & 1) == 1;
        guess.put(term, truth);
        plausible &=
            !(program.values().get(term) instanceof Constant c) || truth == (c.value() != 0);
      }
      if (plausible) {
        addSources(program, guess, new int[program.events().size()], 0, found);
      }
    }
    return found;
  }

  private static void addSources(
      EventProgram program,
      Map<Integer, Boolean> guess,
      int[] source,
      int at,
      List<PlainValues> found) {
    List<Event> events = program.events();
    if (at == source.length) {
      new Trial(program, guess, source.clone()).run().ifPresent(found::add);
    } else if (events.get(at).loaded() == null
        || !guess.getOrDefault(events.get(at).guard(), false)) {
      source[at] = -1;
      addSources(program, guess, source, at + 1, found);
    } else {
      for (int write = 0; write < source.length; write++) {
        Event event = events.get(write);
        if (write != at && event.stored() != null && guess.getOrDefault(event.guard(), false)) {
          source[at] = write;
          addSources(program, guess, source, at + 1, found);
        }
      }
    }
  }

  private record Trial(EventProgram program, Map<Integer, Boolean> guess, int[] source) {
    Optional<PlainValues> run() {
      long[] value = new long[program.values().size()];
      for (int term = 0; term < value.length; term++) {
        Long number = value(term, value.length);
        if (number == null || guess.getOrDefault(term, number != 0) != (number != 0)) {
          return Optional.empty();
        }
        value[term] = number;
      }
      for (int read = 0; read < source.length; read++) {
        if (source[read] >= 0 && value[address(read)] != value[address(source[read])]) {
          return Optional.empty();
        }
      }
      return Optional.of(new PlainValues(source, value));
    }

    private int address(int event) {
      return Objects.requireNonNull(program.events().get(event).address());
    }

    /** Null if the computation is longer than there are terms, and so goes round. */
    private @Nullable Long value(int index, int fuel) {
      ValueTerm term = program.values().get(index);
      if (fuel < 0) {
        return null;
      } else if (term instanceof Constant constant) {
        return constant.value();
      } else if (term instanceof Choice choice) {
        return holds(choice.reached()) && holds(index) ? 1L : 0L;
      } else if (term instanceof Select select) {
        return value(holds(select.condition()) ? select.ifTrue() : select.ifFalse(), fuel - 1);
      } else if (term instanceof Loaded loaded) {
        int write = source[loaded.event()];
        return write < 0
            ? Long.valueOf(0)
            : value(Objects.requireNonNull(program.events().get(write).stored()), fuel - 1);
      }
      Apply apply = (Apply) term;
      Long left = value(apply.left(), fuel - 1);
      Long right = left == null ? null : value(apply.right(), fuel - 1);
      if (left == null || right == null) {
        return null;
      }
      return switch (apply.operator()) {
        case ADD -> left + right;
        case AND -> left & right;
        case OR -> left | right;
        case XOR -> left ^ right;
        case SHIFT_LEFT -> left << right;
        case SHIFT_RIGHT -> left >> right;
        case EQUAL -> left.equals(right) ? 1L : 0L;
        default -> throw new UnsupportedOperationException(apply.operator().name());
      };
    }

    private boolean holds(int term) {
      return guess.getOrDefault(term, false);
    }
  }
}
