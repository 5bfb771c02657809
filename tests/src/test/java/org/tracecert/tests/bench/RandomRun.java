package org.tracecert.tests.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** A generated execution of threads, variables and locks, and equivalent reorderings of it. */
final class RandomRun {
  private static final int VARIABLES = 50_000;
  private static final int LOCKS = 64;
  private static final int LOCATIONS = 5_000;
  private static final String[] OPS = {"r(V", "w(V", "acq(L", "rel(L"};

  /** How many variables and source lines the run may use; at most those of the usual run. */
  record Program(int variables, int locations) {}

  private final Random random;
  private final int threads;
  private final int[] thread;
  private final byte[] op;
  private final int[] operand;
  private final short[] location;

  /**
   * About a tenth of the events take or release a lock, and a third of the rest write.
   *
   * @param loner whether thread 0 runs first, and on variables of its own
   */
  RandomRun(int events, int threads, boolean loner) {
    this(events, threads, loner, new Program(VARIABLES, LOCATIONS), 1);
  }

  RandomRun(int events, int threads, boolean loner, Program program, long seed) {
    random = new Random(seed);
    this.threads = threads;
    thread = new int[events];
    op = new byte[events];
    operand = new int[events];
    location = new short[events];
    int own = loner ? VARIABLES / threads : 0;
    int[] held = new int[threads];
    boolean[] taken = new boolean[LOCKS];
    Arrays.fill(held, -1);
    for (int e = 0; e < events; e++) {
      boolean alone = loner && e < events / threads;
      int t = alone ? 0 : loner ? 1 + random.nextInt(threads - 1) : random.nextInt(threads);
      int lock = held[t] >= 0 ? held[t] : random.nextInt(LOCKS);
      thread[e] = t;
      location[e] = (short) random.nextInt(program.locations());
      if (!alone && random.nextInt(10) == 0 && (held[t] >= 0 || !taken[lock])) {
        op[e] = (byte) (held[t] >= 0 ? 3 : 2);
        operand[e] = lock;
        taken[lock] = held[t] < 0;
        held[t] = taken[lock] ? lock : -1;
      } else {
        op[e] = (byte) (random.nextInt(3) == 0 ? 1 : 0);
        operand[e] = alone ? random.nextInt(own) : own + random.nextInt(program.variables() - own);
      }
    }
  }

  int[] asRecorded() {
    return IntStream.range(0, thread.length).toArray();
  }

  /** Gives each event a random time after all that it depends on, and sorts by time. */
  int[] reordered() {
    long[] ofThread = new long[threads];
    long[] written = new long[VARIABLES + LOCKS];
    long[] accessed = new long[VARIABLES + LOCKS];
    long[] keys = new long[thread.length];
    for (int e = 0; e < keys.length; e++) {
      int place = op[e] >= 2 ? VARIABLES + operand[e] : operand[e];
      long time =
          Math.max(ofThread[thread[e]], op[e] == 0 ? written[place] : accessed[place])
              + 1
              + random.nextInt(100);
      ofThread[thread[e]] = time;
      accessed[place] = Math.max(accessed[place], time);
      written[place] = op[e] == 0 ? written[place] : time;
      keys[e] = time << 30 | e;
    }
    return Arrays.stream(keys).sorted().mapToInt(key -> (int) (key & ((1 << 30) - 1))).toArray();
  }

  /** All events of thread 0 after all others. */
  int[] lonerLast() {
    return IntStream.concat(
            Arrays.stream(asRecorded()).filter(e -> thread[e] != 0),
            Arrays.stream(asRecorded()).filter(e -> thread[e] == 0))
        .toArray();
  }

  void write(Path file, int[] order) throws IOException {
    write(file, order, 0, false);
  }

  /**
   * Writes the events in this order.
   *
   * @param shift is added to the number in each name, which renames the run
   * @param verbose whether names and locations are as long as a recorder's
   */
  void write(Path file, int[] order, int shift, boolean verbose) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int e : order) {
        String actor = (verbose ? "main/task" : "T") + (thread[e] + shift);
        String action =
            OPS[op[e]] + (verbose ? "ault.balance@Bank.open:41#" : "") + (operand[e] + shift);
        String place = (verbose ? "com.example.Bank.transfer:" : "") + location[e];
        out.write(actor + "|" + action + ")|" + place + "\n");
      }
    }
  }
}
