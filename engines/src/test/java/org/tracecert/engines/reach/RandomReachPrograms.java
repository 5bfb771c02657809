package org.tracecert.engines.reach;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random two-thread programs whose locking is contextual and not reentrant, but seldom nested. */
public final class RandomReachPrograms {
  /**
   * What to generate.
   *
   * @param procs procedures per thread
   * @param length roughly, the statements in a definition
   * @param labelAll whether each statement has a label, or one in each definition
   */
  public record Shape(int locks, int procs, int length, boolean recursive, boolean labelAll) {}

  /** A procedure takes only the locks in {@code uses}, which may be its parameters. */
  private record Proc(String name, List<String> uses, boolean parameters) {}

  private final Shape shape;
  private final Random random;
  private final List<String> globals;
  private List<Proc> callable = List.of();
  private List<String> uses = List.of();
  private int labels;

  private RandomReachPrograms(Shape shape, Random random) {
    this.shape = shape;
    this.random = random;
    this.globals = IntStream.range(0, shape.locks()).mapToObj(i -> "k" + i).toList();
  }

  /** The text of a program with the threads T0 and T1. */
  public static String text(Shape shape, long seed) {
    RandomReachPrograms generator = new RandomReachPrograms(shape, new Random(seed));
    return "lock "
        + String.join(", ", generator.globals)
        + "\n"
        + generator.thread(0)
        + generator.thread(1);
  }

  private String thread(int number) {
    List<Proc> procs = new ArrayList<>();
    for (int i = 0; i < shape.procs(); i++) {
      int count = 1 + random.nextInt(shape.locks());
      boolean parameters = count <= 2 && random.nextInt(3) == 0;
      List<String> locks = parameters ? List.of("x", "y").subList(0, count) : pick(globals, count);
      procs.add(new Proc("p" + number + "_" + i, locks, parameters));
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < procs.size(); i++) {
      Proc proc = procs.get(i);
      callable = shape.recursive() ? procs : procs.subList(i + 1, procs.size());
      String parameters = proc.parameters() ? "(" + String.join(", ", proc.uses()) + ")" : "";
      text.append("proc " + proc.name() + parameters + body(proc.uses(), List.of()));
    }
    callable = procs;
    String own = body(globals, pick(globals, random.nextInt(2)));
    if (!shape.labelAll()) {
      // With few labels, all procedures should count, however the dice fell.
      String all =
          procs.stream().map(p -> call(p, globals)).collect(Collectors.joining(" } or { "));
      own = " {\n  loop { either { " + all + " } }" + own.substring(" {".length());
    }
    return text + "thread T" + number + own;
  }

  private String body(List<String> locks, List<String> heldAtEnd) {
    uses = locks;
    List<String> block = block(List.of(), heldAtEnd, shape.length(), 2);
    block.add(shape.labelAll() ? block.size() : random.nextInt(block.size() + 1), label() + "skip");
    return " {\n  " + String.join("; ", block) + "\n}\n";
  }

  /** Statements that lead from one set of held locks to another. */
  private List<String> block(List<String> from, List<String> to, int length, int depth) {
    List<String> held = new ArrayList<>(from);
    List<String> block = new ArrayList<>();
    for (int left = 1 + random.nextInt(length); left > 0; left--) {
      block.add(statement(held, depth));
    }
    to.stream().filter(lock -> !held.contains(lock)).forEach(lock -> block.add("acq " + lock));
    pick(held, held.size()).stream()
        .filter(lock -> !to.contains(lock))
        .forEach(lock -> block.add("rel " + lock));
    block.replaceAll(statement -> (shape.labelAll() ? label() : "") + statement);
    return block;
  }

  private String statement(List<String> held, int depth) {
    List<String> free = uses.stream().filter(lock -> !held.contains(lock)).toList();
    List<Proc> fitting =
        callable.stream()
            .filter(
                p -> p.parameters() ? p.uses().size() <= free.size() : free.containsAll(p.uses()))
            .toList();
    int dice = random.nextInt(100);
    if (dice < 15 && depth > 0) {
      return compound(held, depth - 1);
    }
    if (dice < 40 && !fitting.isEmpty()) {
      String call = call(fitting.get(random.nextInt(fitting.size())), free);
      return shape.recursive() && random.nextBoolean() ? "either { " + call + " } or { }" : call;
    }
    if (!free.isEmpty() && random.nextInt(4) >= Math.min(3, held.size() * 3 / 2)) {
      held.addAll(pick(free, 1));
      return "acq " + held.get(held.size() - 1);
    }
    return held.isEmpty() ? "skip" : "rel " + held.remove(random.nextInt(held.size()));
  }

  private String compound(List<String> held, int depth) {
    String same = String.join("; ", block(held, held, 3, depth));
    return switch (random.nextInt(8)) {
      case 0 -> "either { forever { " + same + " } } or { }";
      case 1, 2, 3 -> "loop { " + same + " }";
      default ->
          "either { " + same + " } or { " + String.join("; ", block(held, held, 3, depth)) + " }";
    };
  }

  private String call(Proc proc, List<String> free) {
    String arguments = String.join(", ", pick(free, proc.parameters() ? proc.uses().size() : 0));
    return "call " + proc.name() + "(" + arguments + ")";
  }

  private String label() {
    return "l" + labels++ + ": ";
  }

  private List<String> pick(List<String> from, int count) {
    List<String> shuffled = new ArrayList<>(from);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, count);
  }
}
