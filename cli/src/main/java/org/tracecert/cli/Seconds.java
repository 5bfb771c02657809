package org.tracecert.cli;

import java.time.Duration;
import org.apache.commons.lang3.math.NumberUtils;
import picocli.CommandLine;

/** Reads a positive number of seconds. */
public final class Seconds implements CommandLine.ITypeConverter<Duration> {
  private static final double LONGEST = 1e9;

  @Override
  public Duration convert(String value) {
    double seconds = NumberUtils.toDouble(value, -1);
    if (!(seconds > 0)) {
      throw new CommandLine.TypeConversionException(
          "'" + value + "' is not a positive number of seconds");
    }
    return Duration.ofNanos(Math.max(1, Math.round(Math.min(seconds, LONGEST) * 1e9)));
  }
}
