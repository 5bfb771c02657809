package org.tracecert.agda.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tracecert.agda.locks.CodePoints;
import org.tracecert.agda.locks.CodePoints.Transition;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;

/**
 * The worlds of a well-formed program and their turns, as {@code Live.agda} defines them. They only
 * serve to build witnesses: Agda works out each turn again.
 */
final class LockWorlds {
  /**
   * A running definition, and the locks that its parameters stand for.
   *
   * @param context stands for the callers where the stack leaves them out; see {@link CallerSets}
   */
  record Activation(int definition, int point, List<Integer> arguments, int context) {
    Activation within(int other) {
      return new Activation(definition, point, arguments, other);
    }
  }

  /**
   * A process.
   *
   * @param state that of the objective's automaton
   * @param held the lock taken last comes first
   * @param stack the innermost definition comes first
   */
  record Member(int definition, int state, List<Integer> held, List<Activation> stack) {
    Member with(List<Activation> frames) {
      return new Member(definition, state, held, frames);
    }
  }

  /** All processes in the order of their starting, and how many locks there are. */
  record World(List<Member> members, int locks) {
    World with(int process, List<Activation> stack) {
      List<Member> changed = new ArrayList<>(members);
      changed.set(process, members.get(process).with(stack));
      return new World(changed, locks);
    }
  }

  private final List<CodePoints> definitions = new ArrayList<>();
  private final Map<String, Integer> globals = new HashMap<>();
  private final Map<String, Integer> procs = new HashMap<>();
  private final Map<String, Integer> processes = new HashMap<>();
  private final int root;

  /** Numbers the root that spawns the threads, the procedures, the threads and the processes. */
  LockWorlds(LockProgram program) {
    program.locks().forEach(lock -> globals.put(lock, globals.size()));
    List<LockStatement> spawns = new ArrayList<>();
    program.threads().forEach(t -> spawns.add(new LockStatement.Spawn(t.name(), List.of())));
    List<LockStatement> body = spawns.isEmpty() ? List.of(new LockStatement.Skip()) : spawns;
    definitions.add(new CodePoints(new Definition("", List.of(), body)));
    program.procs().forEach(proc -> add(procs, proc));
    program.threads().forEach(thread -> add(processes, thread));
    program.processes().forEach(process -> add(processes, process));
    root = spawns.isEmpty() ? number(processes, LockProgram.MAIN) : 0;
  }

  private void add(Map<String, Integer> numbers, Definition definition) {
    numbers.put(definition.name(), definitions.size());
    definitions.add(new CodePoints(definition));
  }

  private static int number(Map<String, Integer> numbers, String name) {
    Integer number = numbers.get(name);
    if (number == null) {
      throw new IllegalArgumentException("the program does not declare " + name);
    }
    return number;
  }

  List<CodePoints> definitions() {
    return definitions;
  }

  /** The definition that a call or a spawn begins, or -1 for another statement. */
  int begins(LockStatement action) {
    if (action instanceof LockStatement.Call call) {
      return number(procs, call.proc());
    }
    return action instanceof LockStatement.Spawn spawn ? number(processes, spawn.process()) : -1;
  }

  World start() {
    return new World(List.of(started(root, 0, List.of())), globals.size());
  }

  String kind(Member member) {
    return definitions.get(member.definition()).definition().name();
  }

  List<Transition> options(Member member) {
    if (member.stack().isEmpty()) {
      return List.of();
    }
    Activation top = member.stack().get(0);
    return definitions.get(top.definition()).from(top.point());
  }

  /** How many names and statements Agda reads to compare a process with another, at most. */
  long size(Member member) {
    return member.stack().stream()
        .mapToInt(
            a -> definitions.get(a.definition()).end() + a.arguments().size() + globals.size())
        .sum();
  }

  boolean isBarred(World world, Member member, Transition option) {
    if (!(option.action() instanceof LockStatement.Acq acq)) {
      return false;
    }
    int lock = lock(member, acq.lock());
    return world.members().stream().anyMatch(other -> other.held().contains(lock));
  }

  boolean canMove(World world, Member member) {
    return options(member).stream().anyMatch(option -> !isBarred(world, member, option));
  }

  /** The world after a process takes an option that is not barred, with these next states. */
  World after(World world, int mover, Transition option, List<Integer> states) {
    Member member = world.members().get(mover);
    Activation top = member.stack().get(0);
    List<Activation> stack = new ArrayList<>(member.stack().subList(1, member.stack().size()));
    if (option.target() != definitions.get(top.definition()).end()) {
      stack.add(
          0, new Activation(top.definition(), option.target(), top.arguments(), top.context()));
    }
    List<Integer> held = new ArrayList<>(member.held());
    List<Member> members = new ArrayList<>(world.members());
    int locks = world.locks();
    if (option.action() instanceof LockStatement.Acq acq) {
      held.add(0, lock(member, acq.lock()));
    } else if (option.action() instanceof LockStatement.Rel rel) {
      if (!held.remove(Integer.valueOf(lock(member, rel.lock())))) {
        throw new NoOpinion("Agda takes no program that releases a lock without holding it");
      }
    } else if (option.action() instanceof LockStatement.Call call) {
      List<Integer> arguments = call.arguments().stream().map(a -> lock(member, a)).toList();
      stack.add(0, new Activation(begins(call), 0, arguments, top.context()));
    } else if (option.action() instanceof LockStatement.Spawn spawn) {
      List<Integer> arguments = new ArrayList<>();
      for (String name : spawn.arguments()) {
        arguments.add(name.equals(LockStatement.Spawn.NEW) ? locks++ : lock(member, name));
      }
      members.add(started(begins(spawn), state(states, 1), arguments));
    }
    members.set(mover, new Member(member.definition(), state(states, 0), held, stack));
    return new World(members, locks);
  }

  /** The world after a turn whose row begins with a process and a move, if it can be made. */
  Optional<World> after(World world, int[] turn) {
    if (turn[0] >= world.members().size()) {
      return Optional.empty();
    }
    Member member = world.members().get(turn[0]);
    List<Transition> options = options(member);
    return turn[1] >= options.size() || isBarred(world, member, options.get(turn[1]))
        ? Optional.empty()
        : Optional.of(after(world, turn[0], options.get(turn[1]), List.of()));
  }

  private static int state(List<Integer> states, int child) {
    return child < states.size() ? states.get(child) : 0;
  }

  private static Member started(int definition, int state, List<Integer> arguments) {
    return new Member(
        definition,
        state,
        List.of(),
        List.of(new Activation(definition, 0, arguments, CallerSets.OUTERMOST)));
  }

  private int lock(Member member, String name) {
    Activation top = member.stack().get(0);
    int parameter = definitions.get(top.definition()).definition().parameters().indexOf(name);
    return parameter < 0 ? number(globals, name) : top.arguments().get(parameter);
  }
}
