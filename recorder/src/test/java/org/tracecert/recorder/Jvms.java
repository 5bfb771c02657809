package org.tracecert.recorder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The JVMs to record on. */
public final class Jvms {
  private Jvms() {}

  /** The {@code java} that runs the tests. */
  public static Path current() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  /** A JDK 25: the one that {@code JDK25_HOME} names, or one that lies beside the current JDK. */
  public static Optional<Path> newest() {
    String named = System.getenv("JDK25_HOME");
    if (named != null) {
      return Optional.of(Path.of(named, "bin", "java"));
    }
    try (Stream<Path> homes = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      return homes.sorted().filter(Jvms::isJdk25).map(home -> home.resolve("bin/java")).findFirst();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isJdk25(Path home) {
    try {
      return Files.readString(home.resolve("release")).contains("JAVA_VERSION=\"25");
    } catch (IOException noJdk) {
      return false;
    }
  }

  /** The current JVM, and JDK 25 if there is one. */
  public static Stream<Path> all() {
    return Stream.concat(Stream.of(current()), newest().stream()).distinct();
  }

  /** A command that starts quickly, with the tests' class path. */
  public static List<String> command(Path java, String... arguments) {
    List<String> words =
        new ArrayList<>(
            List.of(java.toString(), "-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    words.addAll(List.of("-cp", System.getProperty("java.class.path")));
    words.addAll(List.of(arguments));
    return words;
  }
}
