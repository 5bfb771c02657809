package org.tracecert.engines.live;

import java.util.List;
import java.util.Random;

/** Small random programs with nested locking. Each has a process {@code p0} with a label. */
public final class RandomLivePrograms {
  private final Random random;
  private final boolean flat;
  private int labels;

  /** The definitions that the one being written may call and spawn. */
  private List<String> callees = List.of();

  private List<String> children = List.of();

  private RandomLivePrograms(long seed, boolean flat) {
    this.random = new Random(seed);
    this.flat = flat;
  }

  /** Two or three threads over global locks, without calls or spawns. */
  public static String threads(long seed) {
    return new RandomLivePrograms(seed, true).threads();
  }

  /** Threads, or a family of processes. With {@code endless}, spawns may repeat without bound. */
  public static String any(long seed, boolean endless) {
    RandomLivePrograms generator = new RandomLivePrograms(seed, false);
    String procs = generator.procs(endless);
    return procs
        + (generator.random.nextInt(3) == 0 ? generator.threads() : generator.family(endless));
  }

  /** Processes that mostly work behind a gate, which they may or may not have in common. */
  public static String gated(long seed) {
    RandomLivePrograms generator = new RandomLivePrograms(seed, true);
    List<String> starts =
        List.of(
            "spawn pair(new)",
            "spawn p0(gate); spawn p1(gate); spawn p1(gate)",
            "spawn p0(new); spawn p1(new)",
            "spawn pair(new); spawn p0(new)",
            "call start; call start");
    return """
        lock gate, a, b
        proc start { either { spawn pair(new) } or { skip } }
        process pair(g) { either { spawn p0(g) } or { spawn p1(g) } or { spawn p0(g); spawn p1(g) } }
        process p0(g) { l0: %s }
        process p1(g) { %s }
        process main { %s }
        """
        .formatted(
            generator.behindGate("a", "b"), generator.behindGate("b", "a"), generator.pick(starts));
  }

  private String behindGate(String first, String second) {
    String both = "acq %s; acq %s; rel %2$s; rel %1$s".formatted(first, second);
    String gated = "acq g; " + both + "; rel g";
    return pick(
        List.of(
            gated,
            "forever { %s }".formatted(gated),
            "either { %s } or { %s }".formatted(gated, block(List.of("a", "b", "g"), 1, true)),
            gated + "; acq " + pick(List.of("a", "b", "g")),
            "acq %s; acq g; acq %s; rel %2$s; rel g; rel %1$s".formatted(first, second)));
  }

  private String procs(boolean endless) {
    StringBuilder text =
        new StringBuilder("process leaf(x, y) { %s }\n".formatted(body(List.of("x", "y"))));
    children = random.nextInt(4) == 0 ? List.of("leaf") : List.of();
    text.append("proc g(x, y) { %s }\n".formatted(block(List.of("x", "y"), 1, !endless)));
    callees = List.of("g");
    children = endless ? children : List.of();
    String work = block(List.of("x", "y"), 1, false);
    String recursion =
        pick(
            List.of(
                work + "; call f(y, x)",
                "either { %s } or { call f(y, x) }".formatted(work),
                "either { acq x; rel x } or { %s; call f(x, y) }".formatted(work),
                "either { skip } or { call f(y, x); %s }".formatted(work),
                work));
    callees = List.of("f", "g");
    return text.append("proc f(x, y) { %s }\n".formatted(recursion)).toString();
  }

  private String threads() {
    children = List.of();
    StringBuilder text = new StringBuilder("lock a, b, c\n");
    List<String> locks = List.of("a", "b", "c").subList(0, 2 + random.nextInt(2));
    for (int i = 1 + random.nextInt(2); i >= 0; i--) {
      text.append("thread p%d { %s }\n".formatted(i, body(locks)));
    }
    return text.toString();
  }

  private String family(boolean endless) {
    children = endless ? List.of("p0", "p1", "leaf") : List.of();
    String p0 = body(List.of("x", "y"));
    children = endless ? children : List.of("p0", "leaf");
    String p1 = body(List.of("x", "y"));
    List<String> locks = List.of("x", "y", "z");
    String root = spawn("p0", locks) + "; " + spawn("p1", locks) + "; " + body(locks);
    return """
        process p0(x, y) { %s }
        process p1(x, y) { %s }
        process root(x, y, z) { %s }
        process main() { spawn root(new, new, new) }
        """
        .formatted(p0, p1, root);
  }

  /** A body may end, or run for ever, while it holds locks. */
  private String body(List<String> locks) {
    labels = 1;
    String kept = pick(locks);
    List<String> rest = without(locks, kept);
    String some = block(locks, 2, true);
    return switch (random.nextInt(9)) {
      case 0 -> "l0: " + some + "; acq " + kept;
      case 1 -> "acq %s; forever { l0: %s }".formatted(kept, block(rest, 1, false));
      case 2 -> "acq %s; l0: %s".formatted(kept, block(rest, 2, true));
      case 3, 4 -> "forever { l0: %s }".formatted(block(locks, 2, false));
      case 5 ->
          "forever { either { l0: %s } or { %s } }"
              .formatted(block(locks, 1, false), block(locks, 1, false));
      case 6 -> "either { l0: acq %s } or { %s }".formatted(kept, some);
      default -> some + "; l0: skip";
    };
  }

  private String block(List<String> free, int depth, boolean once) {
    String first = statement(free, depth, once);
    return random.nextInt(4) == 0 ? first + "; " + statement(free, depth - 1, once) : first;
  }

  private String statement(List<String> free, int depth, boolean once) {
    int kind = random.nextInt(12);
    if (kind < 6 && !free.isEmpty()) {
      String lock = pick(free);
      String inside = depth > 0 ? block(without(free, lock), depth - 1, once) + "; " : "";
      return "acq %s; %srel %s".formatted(lock, inside, lock);
    }
    if (kind == 6 && depth > 0) {
      return "either { %s } or { %s }"
          .formatted(block(free, depth - 1, once), block(free, depth - 1, once));
    }
    if (kind == 7 && depth > 0) {
      return "loop { %s }".formatted(block(free, depth - 1, false));
    }
    if (kind >= 10 && !children.isEmpty() && (once || children.size() > 2)) {
      return spawn(pick(children), inScope(free));
    }
    if (kind >= 8 && !flat && free.size() > 1 && !callees.isEmpty()) {
      String first = pick(free);
      return "call %s(%s, %s)".formatted(pick(callees), first, pick(without(free, first)));
    }
    return "s" + labels++ + ": skip";
  }

  /** A spawn may pass locks that are held, too. */
  private static List<String> inScope(List<String> free) {
    return free.contains("z") ? List.of("x", "y", "z") : List.of("x", "y");
  }

  private String spawn(String process, List<String> locks) {
    String first = pick(locks);
    String second = random.nextInt(4) == 0 ? "new" : pick(without(locks, first));
    return random.nextBoolean()
        ? "spawn %s(%s, %s)".formatted(process, first, second)
        : "spawn %s(%s, %s)".formatted(process, second, first);
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static List<String> without(List<String> locks, String lock) {
    return locks.stream().filter(other -> !other.equals(lock)).toList();
  }
}
