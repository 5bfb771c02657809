package org.tracecert.formats.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.locks.Definition;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/**
 * The reader's {@code sync} against a direct reading, which asks at run time whether the lock is
 * held. That reading gets each block as {@code either { call enter(l); …; call leave }}.
 */
class ReentrantBlocksTest {
  private static final String TWICE = "taken twice";

  private static LockProgram read(String text) {
    return LocksReader.read(Input.ofText("test.locks", text)).program();
  }

  @Property(tries = 300, seed = "20", shrinking = ShrinkingMode.OFF)
  void blocksDoWhatTheyWouldAtRunTime(@ForAll long seed, @ForAll boolean plainLocks) {
    String text = randomProgram(new Random(seed), plainLocks);
    Set<String> resolved =
        new Paths(read(text.replaceAll("<(\\w)", "sync $1 {").replace(">", "}"))).all;
    String marked =
        text.replaceAll("<(\\w)", "either { call enter($1);").replace(">", "; call leave }");
    Set<String> direct = new Paths(read(marked + "proc enter(l) {}\nproc leave {}")).all;
    if (!plainLocks || resolved.stream().noneMatch(path -> path.endsWith(TWICE))) {
      assertThat(resolved).as(text).isEqualTo(direct);
    }
  }

  @Test
  void aDefinitionIsCopiedOnlyWhereItsCodeDiffers() {
    LockProgram program =
        read(
            """
            lock a, b
            proc both(x, y) { sync x { call one(y) } }
            proc one(x) { sync (x) { skip } }
            proc other { acq b; rel b }
            thread T { call both(a, b); call both(b, a); call both(a, a); sync a { call other } }
            """);
    assertThat(program.procs())
        .extracting(Definition::name)
        .containsExactly("both", "both/2", "one", "one/2", "other");
  }

  @Test
  void tooManyWaysToEnterAreRefused() {
    List<Integer> numbers = IntStream.range(0, 40).boxed().toList();
    String text =
        numbers.stream()
            .map(
                i ->
                    "lock l%d\nproc p%<d { sync l%<d { call p%d }; call p%<d }\n"
                        .formatted(i, i + 1))
            .collect(Collectors.joining("", "", "proc p40 {}\nthread T { call p0 }"));
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("more than the limit");
  }

  /** A block on l is written {@code <l … >}. */
  private static String randomProgram(Random random, boolean plainLocks) {
    StringBuilder text = new StringBuilder("lock a, b\n");
    for (String head : List.of("proc f(x, y)", "proc g(x, y)", "process q(x, y)")) {
      text.append(head + " { " + randomBlock(random, "xya", 2, plainLocks) + " }\n");
    }
    return text + "thread T { " + randomBlock(random, "ab", 3, plainLocks) + " }\n";
  }

  private static String randomBlock(Random random, String locks, int depth, boolean plainLocks) {
    char first = locks.charAt(random.nextInt(locks.length()));
    char second = locks.charAt(random.nextInt(locks.length()));
    String inner = depth == 0 ? "skip" : randomBlock(random, locks, depth - 1, plainLocks);
    String statement =
        switch (random.nextInt(plainLocks ? 11 : 8)) {
          case 0, 1, 2 -> "<%s %s >".formatted(first, inner);
          case 3 -> "call f(%s, %s); %s".formatted(first, second, inner);
          case 4 -> "either { call g(%s, %s) } or { %s }".formatted(first, second, inner);
          case 5 -> "loop { %s }".formatted(inner);
          case 6 -> "spawn q(%s, %s); %s".formatted(first, second, inner);
          case 7 -> "spawn q(new, %s)".formatted(first);
          case 8 -> "acq %s; %s; rel %1$s".formatted(first, inner);
          case 9 -> "either { acq %s } or { skip }; %s".formatted(first, inner);
          default -> "rel %s; %s; acq %1$s".formatted(first, inner);
        };
    return random.nextInt(3) == 0 ? statement + "; <" + second + " skip >" : statement;
  }

  /** What one process can do with locks, on paths of up to a few calls, spawns and rounds. */
  private static final class Paths {
    private record Todo(LockStatement statement, Map<String, String> locks, Todo next) {}

    private record State(String path, Set<String> held, List<String> entered, int fuel) {}

    final Set<String> all = new HashSet<>();
    private final Map<String, Definition> definitions = new HashMap<>();

    Paths(LockProgram program) {
      Stream.concat(program.procs().stream(), program.processes().stream())
          .forEach(definition -> definitions.put(definition.name(), definition));
      follow(
          before(program.threads().get(0).body(), Map.of(), null),
          new State("", Set.of(), List.of(), 4));
    }

    private static Todo before(List<LockStatement> block, Map<String, String> locks, Todo rest) {
      return block.isEmpty()
          ? rest
          : new Todo(block.get(0), locks, before(block.subList(1, block.size()), locks, rest));
    }

    private void follow(Todo todo, State state) {
      all.add(state.path());
      if (todo == null || state.fuel() == 0 || state.path().endsWith(TWICE)) {
        return;
      }
      State spent = new State(state.path(), state.held(), state.entered(), state.fuel() - 1);
      if (todo.statement() instanceof LockStatement.Acq acq) {
        follow(todo.next(), act(state, true, lock(todo, acq.lock()), state.entered()));
      } else if (todo.statement() instanceof LockStatement.Rel rel) {
        follow(todo.next(), act(state, false, lock(todo, rel.lock()), state.entered()));
      } else if (todo.statement() instanceof LockStatement.Either either) {
        either
            .branches()
            .forEach(branch -> follow(before(branch, todo.locks(), todo.next()), state));
      } else if (todo.statement() instanceof LockStatement.Loop loop) {
        follow(todo.next(), state);
        follow(before(loop.body(), todo.locks(), todo), spent);
      } else if (todo.statement() instanceof LockStatement.Spawn spawn) {
        follow(todo.next(), state);
        follow(
            enter(spawn.process(), spawn.arguments(), todo, spent.fuel(), null),
            new State(state.path() + " spawn", Set.of(), List.of(), spent.fuel()));
      } else if (todo.statement() instanceof LockStatement.Call call) {
        if (call.proc().equals("enter") || call.proc().equals("leave")) {
          follow(todo.next(), enterOrLeave(call, todo, state));
        } else {
          follow(enter(call.proc(), call.arguments(), todo, spent.fuel(), todo.next()), spent);
        }
      } else {
        follow(todo.next(), state);
      }
    }

    /** {@code entered} has the lock that each open block took, or "" if it took none. */
    private static State enterOrLeave(LockStatement.Call call, Todo todo, State state) {
      List<String> entered = new ArrayList<>(state.entered());
      boolean enters = call.proc().equals("enter");
      String lock =
          enters ? lock(todo, call.arguments().get(0)) : entered.remove(entered.size() - 1);
      if (enters) {
        lock = state.held().contains(lock) ? "" : lock;
        entered.add(lock);
      }
      return lock.isEmpty()
          ? new State(state.path(), state.held(), entered, state.fuel())
          : act(state, enters, lock, entered);
    }

    private static State act(State state, boolean takes, String lock, List<String> entered) {
      Set<String> held = new HashSet<>(state.held());
      String action = takes ? (held.add(lock) ? " acq " + lock : TWICE) : " rel " + lock;
      held.removeIf(other -> !takes && other.equals(lock));
      return new State(state.path() + action, held, entered, state.fuel());
    }

    private Todo enter(String name, List<String> arguments, Todo from, int fuel, Todo rest) {
      Definition code = definitions.get(name);
      Map<String, String> locks = new HashMap<>();
      for (int i = 0; i < arguments.size(); i++) {
        String argument = arguments.get(i);
        locks.put(
            code.parameters().get(i), argument.equals("new") ? "new" + fuel : lock(from, argument));
      }
      return before(code.body(), locks, rest);
    }

    private static String lock(Todo at, String name) {
      return at.locks().getOrDefault(name, name);
    }
  }
}
