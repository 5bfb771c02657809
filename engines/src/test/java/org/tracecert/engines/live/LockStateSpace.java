package org.tracecert.engines.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;

/** All interleavings of a program, up to bounds, by an interpreter of its syntax. */
final class LockStateSpace {
  private static final int MAX_PROCESSES = 5;
  private static final int MAX_CONTINUATION = 14;
  private static final int MAX_STATES = 1500;

  /** A statement yet to run, with the locks that its parameters stand for. */
  private record Task(LockStatement statement, Map<String, String> locks) {}

  private record Action(Task task, List<String> labels, List<Task> rest) {}

  /** {@code spawned} counts its children, which are named after it. */
  record Process(String name, List<Task> todo, int spawned) {
    boolean hasEnded() {
      return todo.isEmpty();
    }
  }

  record World(Map<String, Process> processes, Set<String> taken) {}

  record Transition(int from, int to, String process, List<String> labels) {}

  final List<World> worlds = new ArrayList<>();
  final List<Transition> transitions = new ArrayList<>();

  /** Who can move in each world, also where a bound has cut the move off. */
  final List<Set<String>> enabled = new ArrayList<>();

  private final Map<World, Integer> numbers = new HashMap<>();
  private final LockProgram program;
  private boolean complete = true;

  LockStateSpace(LockProgram program) {
    this.program = program;
    Map<String, Process> start = new TreeMap<>();
    List<Definition> roots =
        program.threads().isEmpty()
            ? List.of(named(program.processes(), "main"))
            : program.threads();
    roots.forEach(root -> start.put(root.name(), process(root, List.of())));
    worlds.add(new World(start, Set.of()));
    numbers.put(worlds.get(0), 0);
    for (int world = 0; world < worlds.size(); world++) {
      enabled.add(new HashSet<>());
      for (Map.Entry<String, Process> process : worlds.get(world).processes().entrySet()) {
        for (Action action : first(process.getValue().todo())) {
          perform(world, process.getKey(), process.getValue(), action);
        }
      }
    }
  }

  /** Whether no bound has been hit. */
  boolean isComplete() {
    return complete;
  }

  private static List<Action> first(List<Task> todo) {
    if (todo.isEmpty()) {
      return List.of();
    }
    Task task = todo.get(0);
    List<Task> rest = todo.subList(1, todo.size());
    LockStatement statement = task.statement();
    List<String> labels = new ArrayList<>();
    while (statement instanceof LockStatement.Labelled labelled) {
      labels.add(labelled.label());
      statement = labelled.statement();
    }
    Task bare = new Task(statement, task.locks());
    List<Action> actions = new ArrayList<>();
    if (statement instanceof LockStatement.Either either) {
      either.branches().forEach(branch -> actions.addAll(first(push(branch, task.locks(), rest))));
    } else if (statement instanceof LockStatement.Forever forever) {
      actions.addAll(first(push(forever.body(), task.locks(), List.of(task))));
    } else {
      if (statement instanceof LockStatement.Loop loop) {
        actions.add(new Action(bare, List.of(), push(loop.body(), task.locks(), todo)));
      }
      actions.add(new Action(bare, List.of(), rest));
    }
    actions.replaceAll(
        action ->
            new Action(
                action.task(),
                Stream.concat(labels.stream(), action.labels().stream()).toList(),
                action.rest()));
    return actions;
  }

  private void perform(int from, String id, Process process, Action action) {
    Map<String, Process> processes = new TreeMap<>(worlds.get(from).processes());
    Set<String> taken = new HashSet<>(worlds.get(from).taken());
    UnaryOperator<String> lock = name -> action.task().locks().getOrDefault(name, name);
    LockStatement statement = action.task().statement();
    List<Task> todo = action.rest();
    int spawned = process.spawned();
    if (statement instanceof LockStatement.Acq acq && !taken.add(lock.apply(acq.lock()))) {
      return;
    } else if (statement instanceof LockStatement.Rel rel) {
      taken.remove(lock.apply(rel.lock()));
    } else if (statement instanceof LockStatement.Call call) {
      Definition proc = named(program.procs(), call.proc());
      todo = push(proc.body(), bind(proc, call.arguments().stream().map(lock).toList()), todo);
    } else if (statement instanceof LockStatement.Spawn spawn) {
      String child = id + "." + spawned++;
      List<String> locks = new ArrayList<>();
      for (String argument : spawn.arguments()) {
        locks.add(argument.equals("new") ? child + "/" + locks.size() : lock.apply(argument));
      }
      processes.put(child, process(named(program.processes(), spawn.process()), locks));
    }
    processes.put(id, new Process(process.name(), todo, spawned));
    enabled.get(from).add(id);
    World next = new World(processes, taken);
    Integer to = numbers.get(next);
    if (to == null) {
      if (processes.size() > MAX_PROCESSES
          || todo.size() > MAX_CONTINUATION
          || worlds.size() >= MAX_STATES) {
        complete = false;
        return;
      }
      to = worlds.size();
      numbers.put(next, to);
      worlds.add(next);
    }
    transitions.add(new Transition(from, to, id, action.labels()));
  }

  private static Process process(Definition definition, List<String> locks) {
    return new Process(
        definition.name(), push(definition.body(), bind(definition, locks), List.of()), 0);
  }

  private static Map<String, String> bind(Definition definition, List<String> locks) {
    Map<String, String> bound = new HashMap<>();
    IntStream.range(0, locks.size())
        .forEach(i -> bound.put(definition.parameters().get(i), locks.get(i)));
    return bound;
  }

  private static List<Task> push(
      List<LockStatement> block, Map<String, String> locks, List<Task> rest) {
    return Stream.concat(block.stream().map(statement -> new Task(statement, locks)), rest.stream())
        .toList();
  }

  private static Definition named(List<Definition> definitions, String name) {
    return definitions.stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow();
  }
}
