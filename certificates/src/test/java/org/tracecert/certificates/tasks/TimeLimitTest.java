package org.tracecert.certificates.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No test here measures time: the work never ends, or the limit is never near. */
class TimeLimitTest {
  @ParameterizedTest
  @CsvSource({"0, 60", "100000, 61", "3000000, 90", "5000000000, 50060"})
  void theDefaultIsAMinuteAndTenSecondsPerMegabyte(long bytes, long seconds) {
    TimeLimit limit = new TimeLimit(null, () -> bytes);
    limit.requireWithin(Duration.ofSeconds(seconds, -1));
    assertThatThrownBy(() -> limit.requireWithin(Duration.ofSeconds(seconds)))
        .isInstanceOf(OutOfTime.class)
        .hasMessageStartingWith("the time limit of " + seconds + " s")
        .hasMessageEndingWith("allow more with --timeout");
  }

  @Test
  void theDefaultEndsWorkThatNeverWould() {
    TimeLimit almostUp = new TimeLimit(null, () -> 1, Duration.ofMillis(59_970));
    assertThrows(OutOfTime.class, () -> almostUp.run(TaskTest::forever));
  }

  @Test
  void aTimeoutReplacesTheDefault() {
    assertThatThrownBy(() -> new TimeLimit(Duration.ofMillis(30), () -> 0).run(TaskTest::forever))
        .hasMessage("the time limit of 0.03 s was reached (--timeout)");
    assertThat(new TimeLimit(Duration.ofDays(2), () -> 1, Duration.ofDays(1)).run(() -> "done"))
        .isEqualTo("done");
  }

  @Test
  void theDefaultWaitsForTheFirstByte() {
    CountDownLatch glances = new CountDownLatch(3);
    LongSupplier nothingYet =
        () -> {
          glances.countDown();
          return 0;
        };
    assertThat(
            new TimeLimit(null, nothingYet, Duration.ofDays(1))
                .run(() -> glances.await(1, TimeUnit.DAYS)))
        .isTrue();
  }

  @Test
  void aTimeoutIsAPositiveNumberOfSeconds() {
    assertThat(TimeLimit.parse("1.5")).contains(Duration.ofMillis(1500));
    assertThat(TimeLimit.parse("1e-30")).contains(Duration.ofNanos(1));
    assertThat(TimeLimit.parse("1e30")).contains(Duration.ofSeconds(1_000_000_000));
    for (String text : List.of("0", "-1", "NaN", "", "soon")) {
      assertThat(TimeLimit.parse(text)).isEmpty();
    }
  }
}
