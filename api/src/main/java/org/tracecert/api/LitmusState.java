package org.tracecert.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A final state of a litmus test. Its places have the names of herd7's log: {@code 0:X1} for a
 * register of thread 0, and {@code [x]} for a location.
 */
public final class LitmusState {
  private final Map<String, Object> values;

  LitmusState(Map<String, Object> values) {
    this.values = values;
  }

  /** The places that the test shows, in the order of the log. */
  public List<String> places() {
    return List.copyOf(values.keySet());
  }

  /**
   * The number at a place. An unsigned one of 64 bits keeps its bits.
   *
   * @throws IllegalArgumentException if the test does not show the place, or it holds a pointer
   */
  public long number(String place) {
    if (at(place) instanceof BigInteger number) {
      return number.longValue();
    }
    throw new IllegalArgumentException(place + " holds a pointer to " + at(place));
  }

  /**
   * What the pointer at a place points to, such as {@code x} or {@code x+4}, if it holds one.
   *
   * @throws IllegalArgumentException if the test does not show the place
   */
  public Optional<String> pointer(String place) {
    return at(place) instanceof String target ? Optional.of(target) : Optional.empty();
  }

  private Object at(String place) {
    Object value = values.get(place);
    if (value == null) {
      throw new IllegalArgumentException("the test shows " + places() + ", and not " + place);
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LitmusState state && values.equals(state.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  /** The state as a line of herd7's log. */
  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue() + ";")
        .collect(Collectors.joining(" "));
  }
}
