package org.tracecert.cli;

import java.time.Duration;
import org.tracecert.certificates.tasks.TimeLimit;
import picocli.CommandLine;

/** Reads a positive number of seconds. */
public final class Seconds implements CommandLine.ITypeConverter<Duration> {
  @Override
  public Duration convert(String value) {
    return TimeLimit.parse(value)
        .orElseThrow(
            () ->
                new CommandLine.TypeConversionException(
                    "'" + value + "' is not a positive number of seconds"));
  }
}
