package org.tracecert.tests.bench;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Mutual-exclusion algorithms for any number of threads, with the fences that TSO needs. */
final class Mutexes {
  private static final int X = 0;
  private static final int Y = 1;
  private static final int TAIL = 0;
  private static final int READY = 1;

  private Mutexes() {}

  /**
   * The first algorithm of Lamport's "A fast mutual exclusion algorithm". Each thread enters once.
   */
  static String lamportOne(int threads) {
    return threads(
        threads,
        id ->
            doorway("start", "start", "lost")
                + """
                lost waited read y $Y
                waited start check != y $ID
                waited inside check == y $ID
                inside done write 0 $Y
                """);
  }

  /** His second algorithm, with a flag per thread. Each thread enters again and again. */
  static String lamportTwo(int threads) {
    return threads(
        threads,
        id -> {
          StringBuilder code =
              new StringBuilder("start raised write 1 $OWN\n" + doorway("raised", "busy", "lost"));
          code.append(
              "busy lowered write 0 $OWN\nlowered wait mfence\nlost dropped write 0 $OWN\ndropped scan1 mfence\n");
          for (int other = 1; other <= threads; other++) {
            code.append(
                other == id
                    ? "scan%1$s scan%2$s noop\n".formatted(other, other + 1)
                    : "scan%1$s saw%1$s read b %3$s\nsaw%1$s scan%1$s check b\nsaw%1$s scan%2$s check ! b\n"
                        .formatted(other, other + 1, own(other)));
          }
          return code
              + "scan%s scanned read y $Y\n".formatted(threads + 1)
              + """
              scanned inside check == y $ID
              scanned wait check != y $ID
              wait polled read y $Y
              polled wait check y
              polled start check ! y
              inside left write 0 $Y
              left start write 0 $OWN
              """;
        });
  }

  /**
   * The lock of Craig, Landin and Hagersten, with its pointers in memory. Each thread enters once.
   */
  static String clh(int threads) {
    StringBuilder setup = new StringBuilder("start s0 write %s %s\n".formatted(node(0), TAIL));
    for (int id = 1; id <= threads; id++) {
      setup.append("s%s s%s write %s %s\n".formatted(id - 1, id, node(id), own(id)));
    }
    setup.append("s%s done write 1 %s\n".formatted(threads, READY));
    String code =
        """
        start asked read ready %1$s
        asked go check ready
        go mine read node $OWN
        mine marked write 1 node
        marked locked lock
        locked got read before %2$s
        got swapped write node %2$s
        swapped queued unlock
        queued spin write before + 50 $OWN
        spin saw read busy before
        saw spin check busy
        saw inside check ! busy
        inside again read node $OWN
        again freed write 0 node
        freed recalled read before + 50 $OWN
        recalled done write before $OWN
        """
            .formatted(READY, TAIL);
    return thread("setup", setup.toString()) + threads(threads, id -> code);
  }

  private static String doorway(String start, String busy, String lost) {
    return """
        %1$s named write $ID $X
        named look mfence
        look looked read y $Y
        looked %2$s check y
        looked free check ! y
        free claimed write $ID $Y
        claimed confirm mfence
        confirm confirmed read x $X
        confirmed inside check == x $ID
        confirmed %3$s check != x $ID
        """
        .formatted(start, busy, lost);
  }

  private static int own(int id) {
    return 1 + id;
  }

  private static int node(int id) {
    return 100 + id;
  }

  private static String threads(int count, IntFunction<String> code) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            id ->
                thread(
                    "t" + id,
                    code.apply(id)
                        .replace("$ID", "" + id)
                        .replace("$OWN", "" + own(id))
                        .replace("$X", "" + X)
                        .replace("$Y", "" + Y)))
        .collect(Collectors.joining());
  }

  private static String thread(String name, String transitions) {
    return transitions
        .lines()
        .collect(
            Collectors.joining(
                "\ntransition ", "thread " + name + "\ninitial start\ntransition ", "\nend\n"));
  }
}
