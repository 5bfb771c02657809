package org.tracecert.cli.command;

import java.io.PrintWriter;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;
import org.tracecert.questions.Inquiry;

/** Shows on a terminal how far long work has come. Short work and pipes get nothing. */
public final class Progress implements Inquiry.Observer, AutoCloseable {
  private static final long QUIET_MILLIS = 1000;
  private static final int REFRESH_MILLIS = 200;

  private final int jobs;
  private final @Nullable Timer timer;
  private List<Input> inputs = List.of();
  private LongSupplier states = () -> 0;
  private String phase = "solving";
  private int done;
  private boolean closed;
  private @Nullable ProgressBar bar;

  /** The launcher says whether standard error is a terminal, which Java cannot tell. */
  public Progress(int jobs) {
    this.jobs = jobs;
    if (!Boolean.getBoolean("tracecert.terminal")) {
      timer = null;
      return;
    }
    timer = new Timer(true);
    TimerTask refresh =
        new TimerTask() {
          @Override
          public void run() {
            refresh();
          }
        };
    timer.schedule(refresh, QUIET_MILLIS, REFRESH_MILLIS);
  }

  /** Shows how much of these files has been read, and after that the name of the phase. */
  public synchronized void reading(List<Input> files, String then) {
    inputs = files;
    phase = then;
  }

  @Override
  public synchronized void solving(List<Input> files, LongSupplier statesSoFar) {
    reading(files, "solving");
    states = statesSoFar;
  }

  @Override
  public void checking() {
    phase("checking");
  }

  synchronized void phase(String name) {
    reading(List.of(), name);
  }

  /** Counts a job as done, and prints its result with the bar out of the way. */
  public synchronized void finished(Runnable printing, PrintWriter out) {
    done++;
    hide();
    printing.run();
    if (timer != null) {
      out.flush();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    hide();
    if (timer != null) {
      timer.cancel();
    }
  }

  private synchronized void refresh() {
    if (closed || done == jobs) {
      return;
    }
    long size = inputs.stream().mapToLong(Input::size).sum();
    long read = inputs.stream().mapToLong(Input::bytesRead).sum();
    if (jobs > 1) {
      show(done, jobs, "inputs");
    } else if (read < size) {
      show(read >> 20, (size >> 20) + 1, "MiB read");
    } else {
      show(states.getAsLong(), -1, phase);
    }
  }

  private void show(long value, long total, String message) {
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("tracecert")
              .setStyle(ProgressBarStyle.ASCII)
              .setConsumer(new ConsoleProgressBarConsumer(System.err, 78))
              .setUpdateIntervalMillis(REFRESH_MILLIS)
              .continuousUpdate()
              .clearDisplayOnFinish()
              .hideEta()
              .build();
    }
    bar.maxHint(total).stepTo(value).setExtraMessage(message);
  }

  private void hide() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
