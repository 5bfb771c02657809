package org.tracecert.recorder.jdk;

import static org.tracecert.recorder.jdk.JdkRule.Point.AFTER_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.BEFORE_CALL;
import static org.tracecert.recorder.jdk.JdkRule.Point.BEFORE_READ;
import static org.tracecert.recorder.jdk.JdkRule.Point.ENTRY;
import static org.tracecert.recorder.jdk.JdkRule.around;
import static org.tracecert.recorder.jdk.JdkRule.instruction;
import static org.tracecert.recorder.jdk.JdkRule.method;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.runtime.Advice;
import org.tracecert.recorder.runtime.Identity;
import org.tracecert.recorder.runtime.JdkCall;
import org.tracecert.recorder.runtime.Locations;
import org.tracecert.recorder.runtime.OrderToken;
import org.tracecert.recorder.runtime.Signal;
import org.tracecert.recorder.runtime.Strand;

/**
 * {@code CyclicBarrier} and {@code Phaser}. The last party to arrive runs the barrier's action, but
 * which that is must not show. So the barrier has a strand of its own, which reads all arrivals,
 * runs the action and writes one token for those that wait.
 */
enum BarrierAdvice implements Advice {
  /** A method that waits for the round in which it arrives. */
  PASS,
  ARRIVE,

  /** {@link #PASS} and {@link #ARRIVE} of a phaser. The first operand is the root of its tree. */
  PASS_PHASE,
  ARRIVE_AT_PHASE,
  AWAIT_PHASE,
  TRIP,
  NEXT_ROUND;

  private static final class Round {
    final Signal arrivals = new Signal();
    @Nullable OrderToken passed;
  }

  private static final class Barrier {
    Round round = new Round();
    @Nullable OrderToken lastPassed;
    @Nullable Strand strand;
  }

  static void addRules(JdkRules rules) {
    rules.add(
        JdkRules.CONCURRENT + "CyclicBarrier",
        around("dowait", PASS),
        instruction(AFTER_CALL, "", "lock", ARRIVE).in("dowait"),
        instruction(BEFORE_READ, "", "barrierCommand", TRIP).in("dowait"),
        method(ENTRY, "nextGeneration", NEXT_ROUND));
    rules.add(
        JdkRules.CONCURRENT + "Phaser",
        around("arriveAndAwaitAdvance", PASS_PHASE).withField("root"),
        around("arrive arriveAndDeregister", ARRIVE_AT_PHASE).withField("root"),
        around("awaitAdvance awaitAdvanceInterruptibly", AWAIT_PHASE).withField("root"),
        instruction(BEFORE_CALL, "", "onAdvance", TRIP),
        instruction(AFTER_CALL, "", "onAdvance", NEXT_ROUND));
  }

  private boolean takesRoot() {
    return this == PASS_PHASE || this == ARRIVE_AT_PHASE || this == AWAIT_PHASE;
  }

  private Identity identity(JdkCall call) {
    return takesRoot()
        ? Identity.of(Objects.requireNonNull(call.first), call.strand(), call.location())
        : call.identity();
  }

  private static Barrier barrier(Identity identity) {
    if (identity.state instanceof Barrier known) {
      return known;
    }
    Barrier barrier = new Barrier();
    identity.state = barrier;
    return barrier;
  }

  @Override
  public void before(JdkCall call) {
    Identity identity = identity(call);
    Barrier barrier = barrier(identity);
    JdkCall party =
        call.outer != null && call.outer.advice() instanceof BarrierAdvice ? call.outer : null;
    switch (this) {
      case ARRIVE -> {
        if (party != null) {
          arrive(party, identity, barrier);
        }
      }
      case PASS_PHASE, ARRIVE_AT_PHASE -> {
        // A phaser of a tree arrives at its parent from within the arrival of its last party.
        if (party == null || call.strand() == barrier.strand) {
          arrive(call, identity, barrier);
        }
      }
      case TRIP -> {
        if (party != null) {
          trip(call, identity, barrier);
        }
      }
      case NEXT_ROUND -> {
        if (party != null && call.strand() == barrier.strand) {
          barrier.round.passed = call.strand().release("", "pass", call.strand().origin);
          barrier.lastPassed = barrier.round.passed;
          call.switchTo(party.outerStrand);
        }
        barrier.round = new Round();
      }
      case PASS, AWAIT_PHASE -> {}
    }
  }

  private static void arrive(JdkCall party, Identity identity, Barrier barrier) {
    barrier.round.arrivals.add(
        party.strand().release(identity.name() + ".", "arrive", party.location()));
    party.state = barrier.round;
  }

  private static void trip(JdkCall call, Identity identity, Barrier barrier) {
    if (barrier.strand == null || !barrier.strand.isLogged()) {
      barrier.strand = call.strand().companion(identity.name(), Locations.NOWHERE);
    }
    call.switchTo(barrier.strand);
    barrier.round.arrivals.acquire(barrier.strand, barrier.strand.origin);
  }

  @Override
  public void after(JdkCall call) {
    if (call.thrown != null || this == ARRIVE_AT_PHASE) {
      return;
    }
    if (call.state instanceof Round round) {
      call.strand().acquire(round.passed, call.location());
    } else if (this == AWAIT_PHASE) {
      call.strand().acquire(barrier(identity(call)).lastPassed, call.location());
    }
  }
}
