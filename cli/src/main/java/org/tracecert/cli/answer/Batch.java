package org.tracecert.cli.answer;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.cli.Exit;
import org.tracecert.engines.Budget;

/** Runs jobs on all cores, and hands over their outcomes in input order. */
record Batch(Pipeline pipeline, List<Job> jobs, List<Path> targets) {
  /** How far the workers may run ahead of the printer. It bounds the certificates in memory. */
  private static final int AHEAD = 128;

  Exit run(Consumer<Outcome> printer, PrintWriter out) {
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService workers = Executors.newFixedThreadPool(cores, Task::thread);
    try (Progress progress = new Progress(jobs.size())) {
      Deque<CompletableFuture<Outcome>> running = new ArrayDeque<>();
      Exit exit = Exit.FIRST;
      int next = 0;
      for (int done = 0; done < jobs.size(); done++) {
        for (; next < jobs.size() && running.size() < AHEAD; next++) {
          int index = next;
          running.add(CompletableFuture.supplyAsync(() -> runJob(index, progress), workers));
        }
        if (!running.getFirst().isDone()) {
          out.flush();
        }
        Outcome outcome = running.removeFirst().join();
        if (jobs.size() > 1 && ranOutOfMemory(outcome)) {
          // The heap is shared, so a neighbour may have filled it. Try again alone.
          running.forEach(CompletableFuture::join);
          outcome = runJob(done, progress);
        }
        Outcome result = outcome;
        progress.finished(() -> printer.accept(result), out);
        exit = exit.max(outcome.exit());
      }
      return exit;
    } finally {
      workers.shutdownNow();
    }
  }

  private Outcome runJob(int index, Progress progress) {
    return pipeline.run(jobs.get(index), targets.isEmpty() ? null : targets.get(index), progress);
  }

  private static boolean ranOutOfMemory(Outcome outcome) {
    return outcome instanceof Outcome.Failed failed
        && failed.failure().reason().equals(Budget.OUT_OF_MEMORY);
  }
}
