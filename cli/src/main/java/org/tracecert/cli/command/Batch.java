package org.tracecert.cli.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.cli.Outputs;
import org.tracecert.formats.Input;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Failure;
import org.tracecert.questions.Inquiry;
import org.tracecert.questions.Question;
import org.tracecert.questions.Result;
import org.tracecert.questions.Status;

/** Asks questions on all cores, and hands over their outcomes in input order. */
record Batch<A extends Answer>(
    Inquiry inquiry,
    List<? extends Question<A>> questions,
    Function<Result.Answered<A>, Reply> replier,
    List<Path> targets) {
  /** How far the workers may run ahead of the printer. It bounds the certificates in memory. */
  private static final int AHEAD = 128;

  private static final int PATIENCE_MILLIS = 50;

  Status run(Consumer<Outcome<A>> printer, AnswerOptions options) {
    PrintWriter out = options.out();
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService workers = Executors.newFixedThreadPool(cores, Task::thread);
    try (Progress progress = new Progress(questions.size())) {
      Deque<CompletableFuture<Outcome<A>>> running = new ArrayDeque<>();
      Status status = Status.SUCCESS;
      int next = 0;
      for (int done = 0; done < questions.size(); done++) {
        for (; next < questions.size() && running.size() < AHEAD; next++) {
          int index = next;
          running.add(CompletableFuture.supplyAsync(() -> ask(index, progress), workers));
        }
        if (!running.getFirst().isDone() && !finishSoon(running)) {
          out.flush();
        }
        Outcome<A> first = running.removeFirst().join();
        boolean again = questions.size() > 1 && ranOutOfMemory(first);
        if (again) {
          // The heap is shared, so a neighbour may have filled it. Try again alone.
          running.forEach(CompletableFuture::join);
        }
        Outcome<A> outcome = again ? ask(done, progress) : first;
        progress.finished(() -> print(outcome, printer, options), out);
        status = status.max(outcome.result().status());
      }
      return status;
    } finally {
      workers.shutdownNow();
    }
  }

  /**
   * Waits a moment for a good part of the running questions. To wake and flush for each of
   * thousands of quick ones would cost more than they do.
   */
  private static boolean finishSoon(Deque<? extends CompletableFuture<?>> running) {
    try {
      running.stream()
          .skip(running.size() / 2)
          .findFirst()
          .orElseThrow()
          .get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      return running.getFirst().isDone();
    } catch (ExecutionException | TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void print(Outcome<A> outcome, Consumer<Outcome<A>> printer, AnswerOptions options) {
    for (Warning warning : outcome.result().warnings()) {
      options.out().flush();
      options.err().println(warning.text());
    }
    printer.accept(outcome);
  }

  private Outcome<A> ask(int index, Progress progress) {
    Question<A> question = questions.get(index);
    if (!targets.isEmpty()) {
      question.inputs().forEach(Input::recordSource);
    }
    Result<A> result = inquiry.ask(question, progress);
    if (!(result instanceof Result.Answered<A> answered)) {
      return new Outcome<>(question, result, new Reply());
    }
    try {
      if (!targets.isEmpty()) {
        progress.phase("writing the certificate");
        Outputs.write(targets.get(index), out -> JsonOutput.write(answered.file(), out));
      }
      return new Outcome<>(question, result, replier.apply(answered));
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return new Outcome<>(
          question, new Result.Failed<>(Failure.of(e), result.warnings()), new Reply());
    }
  }

  private static boolean ranOutOfMemory(Outcome<?> outcome) {
    return outcome.result() instanceof Result.Failed<?> failed && failed.failure().isOutOfMemory();
  }
}
