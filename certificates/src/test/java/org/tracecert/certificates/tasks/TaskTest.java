package org.tracecert.certificates.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TaskTest {
  private static final Duration LONG = Duration.ofDays(1);

  @Test
  void theWorkRunsOnADaemonWithADeepStack() {
    assertThat(Task.run(() -> Thread.currentThread().isDaemon())).isTrue();
    assertThat(Task.run(() -> depth(300_000))).isEqualTo(300_000);
  }

  @Test
  void whatTheWorkThrowsIsThrownAsItIs() {
    for (Exception failure : List.of(new IOException(), new IllegalStateException())) {
      try (Task<Object> task =
          Task.start(
              () -> {
                throw failure;
              })) {
        assertThat(task.endsWithin(LONG)).isTrue();
        assertThatThrownBy(task::result).isSameAs(failure);
      }
    }
  }

  @Test
  void closingInterruptsTheWork() throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    CountDownLatch ended = new CountDownLatch(1);
    try (Task<Object> task =
        Task.start(
            () -> {
              try {
                started.countDown();
                return forever();
              } finally {
                ended.countDown();
              }
            })) {
      started.await();
      assertThat(task.endsWithin(Duration.ZERO)).isFalse();
    }
    assertThat(ended.await(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void anInterruptEndsTheWaitAndStaysSet() {
    try (Task<Object> task = Task.start(TaskTest::forever)) {
      Thread.currentThread().interrupt();
      assertThrows(CancellationException.class, task::result);
      assertThrows(CancellationException.class, () -> task.endsWithin(LONG));
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  /** Returns only by an interrupt. */
  static Object forever() throws InterruptedException {
    return new SynchronousQueue<>().take();
  }

  private static int depth(int more) {
    return more == 0 ? 0 : 1 + depth(more - 1);
  }
}
