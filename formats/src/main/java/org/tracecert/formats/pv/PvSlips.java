package org.tracecert.formats.pv;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.formats.Input;
import org.tracecert.formats.text.Misspellings;

/** Warns of what a mistyped name or a forgotten release leaves behind in a PV program. */
final class PvSlips {
  private final Input input;
  private final PvNames resources;
  private final PvNames variables;
  private final PvSignals signals;
  private final IdentityHashMap<PvTerm, Integer> offsets;

  /** For each resource, the number of threads that take it. */
  private final int[] takers;

  private final BitSet assigned = new BitSet();
  private final BitSet read = new BitSet();

  PvSlips(
      Input input,
      PvNames resources,
      PvNames variables,
      IdentityHashMap<PvTerm, Integer> offsets,
      PvSignals signals) {
    this.signals = signals;
    this.input = input;
    this.resources = resources;
    this.variables = variables;
    this.offsets = offsets;
    takers = new int[resources.size()];
  }

  void addThread(PvTerm thread, int[] heldAtEnd) {
    Map<Integer, Integer> lastTakes = new TreeMap<>();
    collect(thread, lastTakes);
    lastTakes.forEach(
        (resource, offset) -> {
          takers[resource]++;
          if (heldAtEnd[resource] > 0) {
            input.warnAt(
                offset,
                "the thread ends holding '" + resources.get(resource) + "'; a V may be missing");
          }
        });
  }

  private void collect(PvTerm term, Map<Integer, Integer> lastTakes) {
    if (term instanceof PvTerm.Take take) {
      lastTakes.put(take.resource(), Objects.requireNonNull(offsets.get(term)));
    } else if (term instanceof PvTerm.Assign assign) {
      assigned.set(assign.variable());
      assign.summands().forEach(summand -> read.set(summand.variable()));
    } else if (term instanceof PvTerm.Sequence sequence) {
      sequence.terms().forEach(part -> collect(part, lastTakes));
    } else if (term instanceof PvTerm.Choice choice) {
      choice.terms().forEach(part -> collect(part, lastTakes));
    } else if (term instanceof PvTerm.Parallel parallel) {
      parallel.terms().forEach(part -> collect(part, lastTakes));
    } else if (term instanceof PvTerm.Loop loop) {
      collect(loop.body(), lastTakes);
    }
  }

  /** Takes the resources and the variables that have a declaration. */
  void warn(Set<Integer> withCapacity, Set<Integer> withInitial) {
    Misspellings taken = names(resources, resource -> takers[resource] > 0);
    for (int resource = 0; resource < takers.length; resource++) {
      String name = resources.get(resource);
      if (signals.isSignal(resource)) {
        int offset = resources.offset(resource);
        signals
            .slip(resource, name)
            .ifPresent(slip -> input.warnAt(offset, slip + taken.hint(name)));
      } else if (takers[resource] == 0) {
        input.warnAt(
            resources.offset(resource), "no thread uses '" + name + "'" + taken.hint(name));
      } else if (takers[resource] == 1
          && !withCapacity.contains(resource)
          && taken.like(name).isPresent()) {
        input.warnAt(
            resources.offset(resource), "only one thread uses '" + name + "'" + taken.hint(name));
      }
    }
    warnOfVariables(withInitial);
  }

  private void warnOfVariables(Set<Integer> withInitial) {
    Misspellings all = names(variables, variable -> true);
    for (int variable = 0; variable < variables.size(); variable++) {
      String name = variables.get(variable);
      int offset = variables.offset(variable);
      boolean declared = withInitial.contains(variable);
      if (declared && !assigned.get(variable) && !read.get(variable)) {
        input.warnAt(offset, "no thread uses '" + name + "'" + all.hint(name));
      } else if (!declared && !assigned.get(variable)) {
        input.warnAt(offset, "nothing sets '" + name + "', so it is always 0" + all.hint(name));
      } else if (!declared && !read.get(variable) && all.like(name).isPresent()) {
        input.warnAt(offset, "nothing reads '" + name + "'" + all.hint(name));
      }
    }
  }

  private static Misspellings names(PvNames names, IntPredicate wanted) {
    return new Misspellings(
        IntStream.range(0, names.size()).filter(wanted).mapToObj(names::get).toList());
  }
}
