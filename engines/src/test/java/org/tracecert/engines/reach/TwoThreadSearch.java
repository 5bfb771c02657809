package org.tracecert.engines.reach;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.certificates.reach.AllPairsCertificate.LabelPair;
import org.tracecert.certificates.reach.Location;

/**
 * Tries every interleaving of two threads, with explicit stacks of bounded depth. It interprets the
 * syntax itself, and knows nothing of contextual locking or of the product's control-flow graphs.
 */
final class TwoThreadSearch {
  /** What a thread has left to do: a statement with its bindings and depth, and then the rest. */
  private record Todo(
      @Nullable LockStatement statement, Map<String, String> bindings, int depth, int rest) {}

  private record Local(int todo, Set<String> held) {}

  private record Step(@Nullable String takes, int target) {}

  /** The configurations of one thread, numbered as they appear. */
  private final class Machine {
    final String name;
    final List<Local> locals = new ArrayList<>();
    final Map<Local, Integer> numbers = new HashMap<>();
    final List<List<Step>> steps = new ArrayList<>();
    final List<Set<String>> labels = new ArrayList<>();

    Machine(Definition thread) {
      name = thread.name();
      number(new Local(push(thread.body(), Map.of(), 0, DONE), Set.of()));
      for (int i = 0; i < locals.size(); i++) {
        steps.add(new ArrayList<>());
        labels.add(new HashSet<>());
        begin(locals.get(i).todo(), i);
      }
    }

    int number(Local local) {
      return numbers.computeIfAbsent(local, l -> locals.add(l) ? locals.size() - 1 : 0);
    }

    /** Adds the first actions of a to-do list to a configuration. */
    void begin(int number, int local) {
      if (number == DONE) {
        return;
      }
      Todo todo = todos.get(number);
      LockStatement statement = todo.statement();
      if (statement instanceof LockStatement.Labelled labelled) {
        labels.get(local).add(labelled.label());
        // A label on a loop names its head, so it is met again in each round.
        act(labelled.statement(), todo, number, local);
      } else {
        act(statement, todo, number, local);
      }
    }

    void act(@Nullable LockStatement statement, Todo todo, int again, int local) {
      Set<String> held = locals.get(local).held();
      Map<String, String> bindings = todo.bindings();
      if (statement instanceof LockStatement.Labelled labelled) {
        labels.get(local).add(labelled.label());
        act(labelled.statement(), todo, again, local);
      } else if (statement instanceof LockStatement.Either either) {
        either.branches().forEach(b -> begin(push(b, bindings, todo.depth(), todo.rest()), local));
      } else if (statement instanceof LockStatement.Forever forever) {
        begin(push(forever.body(), bindings, todo.depth(), again), local);
      } else if (statement instanceof LockStatement.Loop loop) {
        step(local, null, push(loop.body(), bindings, todo.depth(), again), held);
        step(local, null, todo.rest(), held);
      } else if (statement instanceof LockStatement.Call call) {
        call(call, todo, local);
      } else if (statement instanceof LockStatement.Acq acq) {
        String lock = bindings.getOrDefault(acq.lock(), acq.lock());
        if (!held.contains(lock)) {
          step(local, lock, todo.rest(), toggled(held, lock));
        }
      } else if (statement instanceof LockStatement.Rel rel) {
        String lock = bindings.getOrDefault(rel.lock(), rel.lock());
        if (held.contains(lock)) {
          step(local, null, todo.rest(), toggled(held, lock));
        }
      } else {
        step(local, null, todo.rest(), held);
      }
    }

    void call(LockStatement.Call call, Todo todo, int local) {
      if (todo.depth() == maxDepth) {
        cut = true;
        return;
      }
      Definition proc = named(program.procs(), call.proc());
      Map<String, String> bindings = new HashMap<>();
      for (int i = 0; i < call.arguments().size(); i++) {
        String argument = call.arguments().get(i);
        bindings.put(proc.parameters().get(i), todo.bindings().getOrDefault(argument, argument));
      }
      int returning = intern(new Todo(null, Map.of(), 0, todo.rest()));
      int body = push(proc.body(), bindings, todo.depth() + 1, returning);
      step(local, null, body, locals.get(local).held());
    }

    void step(int local, @Nullable String takes, int todo, Set<String> held) {
      steps.get(local).add(new Step(takes, number(new Local(todo, held))));
    }
  }

  private static final int DONE = -1;

  private final LockProgram program;
  private final int maxDepth;
  private final List<Todo> todos = new ArrayList<>();
  private final Map<Todo, Integer> todoNumbers = new HashMap<>();
  private final Machine first;
  private final Machine second;
  private boolean cut;

  TwoThreadSearch(LockProgram program, String firstThread, String secondThread, int maxDepth) {
    this.program = program;
    this.maxDepth = maxDepth;
    first = new Machine(named(program.threads(), firstThread));
    second = new Machine(named(program.threads(), secondThread));
  }

  /** Whether the bound on the depth kept no call from being made. */
  boolean isComplete() {
    return !cut;
  }

  long size() {
    return (long) first.locals.size() * second.locals.size();
  }

  /** The pairs of labels that some interleaving reaches. */
  Set<LabelPair> reachable() {
    int width = second.locals.size();
    BitSet seen = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(0));
    while (!open.isEmpty()) {
      int pair = open.pop();
      if (!seen.get(pair)) {
        seen.set(pair);
        int a = pair / width;
        int b = pair % width;
        targets(first, a, second.locals.get(b)).forEach(t -> open.push(t * width + b));
        targets(second, b, first.locals.get(a)).forEach(t -> open.push(a * width + t));
      }
    }
    return labelPairs((a, b) -> seen.get(a * width + b));
  }

  /** The pairs of labels that each thread reaches alone with locks that the other does not hold. */
  Set<LabelPair> withDisjointLocks() {
    return labelPairs(
        (a, b) -> Collections.disjoint(first.locals.get(a).held(), second.locals.get(b).held()));
  }

  private Set<LabelPair> labelPairs(BiPredicate<Integer, Integer> together) {
    Map<String, BitSet> partners = new HashMap<>();
    for (int a = 0; a < first.locals.size(); a++) {
      BitSet row = new BitSet();
      for (int b = 0; b < second.locals.size(); b++) {
        row.set(b, together.test(a, b));
      }
      first.labels.get(a).forEach(x -> partners.computeIfAbsent(x, l -> new BitSet()).or(row));
    }
    Set<LabelPair> pairs = new HashSet<>();
    partners.forEach(
        (x, row) ->
            row.stream()
                .boxed()
                .flatMap(b -> second.labels.get(b).stream())
                .distinct()
                .map(y -> new LabelPair(new Location(first.name, x), new Location(second.name, y)))
                .forEach(pairs::add));
    return pairs;
  }

  private static List<Integer> targets(Machine machine, int local, Local other) {
    List<Integer> targets = new ArrayList<>();
    for (Step step : machine.steps.get(local)) {
      if (step.takes() == null || !other.held().contains(step.takes())) {
        targets.add(step.target());
      }
    }
    return targets;
  }

  private int push(List<LockStatement> block, Map<String, String> bindings, int depth, int rest) {
    int top = rest;
    for (int i = block.size() - 1; i >= 0; i--) {
      top = intern(new Todo(block.get(i), bindings, depth, top));
    }
    return top;
  }

  private int intern(Todo todo) {
    return todoNumbers.computeIfAbsent(todo, t -> todos.add(t) ? todos.size() - 1 : 0);
  }

  private static Set<String> toggled(Set<String> held, String lock) {
    Set<String> after = new HashSet<>(held);
    if (!after.remove(lock)) {
      after.add(lock);
    }
    return after;
  }

  private static Definition named(List<Definition> definitions, String name) {
    return definitions.stream().filter(d -> d.name().equals(name)).findFirst().orElseThrow();
  }
}
