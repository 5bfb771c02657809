package org.tracecert.recorder.jdk;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.recorder.runtime.OrderToken;
import org.tracecert.recorder.runtime.Strand;

/** One carrier's passage through a stage of a {@code CompletableFuture}. */
final class StageRun {
  /**
   * A dependent stage.
   *
   * @param home the strand that attached it
   * @param homeForks how many children that had forked before
   */
  record Stage(Strand strand, Strand home, int homeForks) {}

  final Stage stage;

  /** Whether the program's function is running. */
  boolean inFunction;

  /** The strand that the carrier was running before it took up this stage and those it is in. */
  private final Strand host;

  /** Whether the stage would run within the host in every run, so that the host may rely on it. */
  private boolean sureOfHost;

  private final boolean onForeignExecutor;
  private final List<FutureState> sources = new ArrayList<>(2);
  private boolean begun;
  private boolean called;

  StageRun(Stage stage, Strand host, boolean onForeignExecutor) {
    this.stage = stage;
    this.host = host;
    this.onForeignExecutor = onForeignExecutor;
  }

  Strand host() {
    return host;
  }

  /** The stage has found this future complete. */
  void saw(FutureState source) {
    sources.add(source);
  }

  /** Orders the stage after the futures that it has seen, when it is certain to act on them. */
  private void readSources() {
    Strand strand = stage.strand();
    boolean sure = host != strand && (begun ? sureOfHost : !sources.isEmpty());
    for (FutureState source : sources) {
      boolean completedByHost =
          source.completer == host
              && (host == stage.home() || host.descendsFrom(stage.home(), stage.homeForks()));
      sure &= completedByHost || (host == stage.home() && source.completion.isKnownTo(host));
      source.completion.acquire(strand, strand.origin);
      if (strand.ends == null && source.completer != null) {
        // It may run on that task's worker, and so before the executor terminates.
        strand.ends = source.completer.ends;
      }
    }
    sources.clear();
    sureOfHost = sure || onForeignExecutor;
    begun = true;
  }

  /** The stage is about to complete a future. The result counts as that future's completer. */
  Strand completing() {
    readSources();
    return sureOfHost ? host : stage.strand();
  }

  void beginFunction() {
    readSources();
    if (sureOfHost) {
      stage.strand().follow(host, stage.strand().origin);
    }
    inFunction = true;
    called = true;
  }

  void endFunction() {
    inFunction = false;
    Strand strand = stage.strand();
    if (called) {
      called = false;
      OrderToken end = strand.end();
      if (strand.ends != null) {
        strand.ends.add(end);
      }
      if (sureOfHost) {
        host.acquire(end, strand.origin);
      }
    }
  }
}
