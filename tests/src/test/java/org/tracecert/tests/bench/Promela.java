package org.tracecert.tests.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.live.Objective;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.locks.LockStatement;

/**
 * Threads without calls as a model for SPIN. SPIN knows only weak fairness, so a never claim spells
 * out the strong kind: it guesses which threads stop moving, requires that they are never enabled
 * again, and that each of the others keeps moving.
 */
public final class Promela {
  /** The verifier refuses a loop of nothing but {@code skip}. */
  private static final String SKIP = "idle = 0";

  private final LockProgram program;
  private final @Nullable Objective objective;
  private int thread;

  private Promela(LockProgram program, @Nullable Objective objective) {
    this.program = program;
    this.objective = objective;
  }

  /** A model whose invalid end states are the deadlocks. */
  public static String deadlock(LockProgram program) {
    return new Promela(program, null).threads();
  }

  /**
   * A model whose acceptance cycles are the fair runs in which the last thread blocks or starves.
   */
  public static String liveness(LockProgram program, Objective objective) {
    Promela model = new Promela(program, objective);
    return "byte moved;\nbit passed;\n" + model.threads() + model.claim();
  }

  private String threads() {
    StringBuilder text =
        new StringBuilder("bit idle, " + String.join(", ", program.locks()) + ";\n");
    for (thread = 0; thread < program.threads().size(); thread++) {
      String body = block(program.threads().get(thread).body(), false);
      text.append("active proctype T%d() { %s; end: false }\n".formatted(thread, body));
    }
    return text.toString();
  }

  private String block(List<LockStatement> block, boolean passes) {
    List<String> parts = new ArrayList<>();
    block.forEach(statement -> parts.add(statement(statement, passes && parts.isEmpty())));
    return String.join("; ", parts);
  }

  private String statement(LockStatement statement, boolean passes) {
    if (statement instanceof LockStatement.Labelled labelled) {
      boolean watched =
          objective instanceof Objective.Starves starves
              && starves.label().equals(labelled.label())
              && thread == program.threads().size() - 1;
      return statement(labelled.statement(), passes || watched);
    }
    if (statement instanceof LockStatement.Either either) {
      return either.branches().stream()
          .map(branch -> block(branch, passes))
          .collect(Collectors.joining(" :: ", "if :: ", " fi"));
    }
    if (statement instanceof LockStatement.Forever forever) {
      return "do :: " + block(forever.body(), passes) + " od";
    }
    if (statement instanceof LockStatement.Loop loop) {
      return "do :: %1$s; %2$s :: %1$s; break od"
          .formatted(action(SKIP, passes), block(loop.body(), false));
    }
    if (statement instanceof LockStatement.Acq acq) {
      return action("!%1$s -> %1$s = 1".formatted(acq.lock()), passes);
    }
    return action(statement instanceof LockStatement.Rel rel ? rel.lock() + " = 0" : SKIP, passes);
  }

  private String action(String effect, boolean passes) {
    String trace =
        objective == null ? "" : "; moved = %d; passed = %d".formatted(thread + 1, passes ? 1 : 0);
    return "atomic { " + effect + trace + " }";
  }

  private String claim() {
    int threads = program.threads().size();
    StringBuilder guesses = new StringBuilder("never {\ndo :: true");
    StringBuilder cycles = new StringBuilder();
    for (int stopped = objective instanceof Objective.Blocked ? 1 << (threads - 1) : 0;
        stopped < 1 << threads;
        stopped++) {
      guesses.append(" :: true -> goto accept" + stopped);
      cycles.append(cycle(stopped, threads));
    }
    return guesses + " od;\n" + cycles + "}\n";
  }

  private String cycle(int stopped, int threads) {
    List<String> always = new ArrayList<>();
    List<Integer> movers = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      if ((stopped >> i & 1) == 1) {
        always.add("!enabled(" + i + ")");
      } else {
        movers.add(i + 1);
      }
    }
    // After a finite run SPIN repeats the last state, with whatever the last action has passed.
    always.add(
        objective instanceof Objective.Blocked
            ? "!T%d@end".formatted(threads - 1)
            : movers.isEmpty() ? "true" : "!passed");
    String invariant = String.join(" && ", always);
    String text = "accept%d: %s;\n".formatted(stopped, invariant);
    for (int mover : movers) {
      String running =
          "(%s)"
              .formatted(
                  IntStream.range(0, threads)
                      .mapToObj(i -> "enabled(" + i + ")")
                      .collect(Collectors.joining(" || ")));
      text +=
          "do :: %1$s && %2$s && moved == %3$d -> break :: %1$s od;\n"
              .formatted(invariant, running, mover);
    }
    return text + "goto accept" + stopped + ";\n";
  }
}
