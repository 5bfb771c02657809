package org.tracecert.engines.live;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.Routine;
import org.tracecert.engines.Budget;
import org.tracecert.engines.LimitReached;
import org.tracecert.engines.live.NotNestedException.Action;

/**
 * Checks that on each path of each process a release frees the lock taken last, and that no lock is
 * taken twice. Calls are followed by summaries, so a return goes only to its own caller.
 */
final class LockNesting {
  private static final int LONGEST_PATH = 200;

  /** A routine, entered with these locks. */
  private record Context(RoutinePoint entry, IntList held) {}

  private record Fact(Context context, RoutinePoint point, IntList held) {}

  /** {@code step} leads here from {@code fact}; for a finished call, through {@code exit}. */
  private record Cause(Fact fact, RoutineStep step, @Nullable Fact exit) {}

  private final Budget budget;
  private final Map<Fact, @Nullable Cause> causes = new HashMap<>();
  private final Map<Context, List<Cause>> callers = new HashMap<>();
  private final Map<Context, List<Fact>> exits = new HashMap<>();
  private final Deque<Fact> open = new ArrayDeque<>();

  private int size;

  private LockNesting(Budget budget) {
    this.budget = budget;
  }

  /**
   * Gives {@code out} each point that a process can get to, with each stack that it can have there.
   *
   * @throws NotNestedException unless locking is nested
   */
  static void explore(RoutineLayout layout, Budget budget, BiConsumer<RoutinePoint, IntList> out) {
    LockNesting nesting = new LockNesting(budget);
    nesting.enter(new Context(layout.start(), IntList.of()), null);
    while (!nesting.open.isEmpty()) {
      Fact fact = nesting.open.remove();
      out.accept(fact.point(), fact.held());
      nesting.expand(fact);
    }
  }

  private void enter(Context context, @Nullable Cause cause) {
    add(new Fact(context, context.entry(), context.held()), cause);
  }

  private void add(Fact fact, @Nullable Cause cause) {
    budget.tick();
    if (!causes.containsKey(fact)) {
      size += Math.max(1, fact.point().steps.size()) + fact.held().size();
      if (size > LiveProblem.MAX_SIZE) {
        throw new LimitReached(
            "the stacks of held locks are past the size limit of " + LiveProblem.MAX_SIZE);
      }
      causes.put(fact, cause);
      open.add(fact);
    }
  }

  private void expand(Fact fact) {
    if (fact.point().isEnd()) {
      exits.computeIfAbsent(fact.context(), unused -> new ArrayList<>()).add(fact);
      callers.getOrDefault(fact.context(), List.of()).forEach(caller -> resume(caller, fact));
    }
    for (RoutineStep step : fact.point().steps) {
      Cause cause = new Cause(fact, step, null);
      if (step instanceof RoutineStep.Call call) {
        Context callee = new Context(call.entry(), fact.held());
        callers.computeIfAbsent(callee, unused -> new ArrayList<>()).add(cause);
        enter(callee, cause);
        exits.getOrDefault(callee, List.of()).forEach(exit -> resume(cause, exit));
        continue;
      }
      add(new Fact(fact.context(), step.target(), heldAfter(cause)), cause);
      if (step instanceof RoutineStep.Spawn spawn) {
        enter(new Context(spawn.entry(), IntList.of()), cause);
      }
    }
  }

  private void resume(Cause call, Fact exit) {
    add(
        new Fact(call.fact().context(), call.step().target(), exit.held()),
        new Cause(call.fact(), call.step(), exit));
  }

  private IntList heldAfter(Cause cause) {
    IntList held = new IntArrayList(cause.fact().held());
    if (cause.step() instanceof RoutineStep.Acquire acquire) {
      if (held.contains(acquire.slot())) {
        throw offence(cause, "takes %s, which it already holds");
      }
      held.add(acquire.slot());
    } else if (cause.step() instanceof RoutineStep.Release release) {
      if (!held.contains(release.slot())) {
        throw offence(cause, "releases %s, which it does not hold");
      }
      if (held.removeInt(held.size() - 1) != release.slot()) {
        throw offence(cause, "releases %s before a lock that it took later");
      }
    }
    return held;
  }

  private NotNestedException offence(Cause last, String what) {
    List<Action> path = new ArrayList<>();
    Deque<Cause> returned = new ArrayDeque<>();
    Cause cause = last;
    while (cause != null && path.size() < LONGEST_PATH) {
      Fact fact = cause.exit();
      if (fact != null) {
        returned.push(new Cause(cause.fact(), cause.step(), null));
      } else {
        fact = cause.fact();
        String process = fact.point().routine.process();
        if (!process.equals(Routine.STARTER)) {
          path.add(new Action(process, cause.step().move().action()));
        }
      }
      cause = isEntry(fact) && !returned.isEmpty() ? returned.pop() : causes.get(fact);
    }
    Collections.reverse(path);
    String process = last.fact().point().routine.process();
    String lock = TreeLetter.of(last.fact().point(), last.step()).name();
    return new NotNestedException(process + " " + what.formatted(lock), path, cause != null);
  }

  private static boolean isEntry(Fact fact) {
    return fact.point().number == 0 && fact.held().equals(fact.context().held());
  }
}
