package org.tracecert.recorder;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What follows {@code =} in {@code -javaagent:JAR=out=run.std,include=com.shop.,values}.
 *
 * @param out the log of the whole run, or null to record only {@linkplain RecordedBlock blocks}
 * @param includes the prefixes of the names of the recorded classes; none means all outside the JDK
 * @param atomic the patterns of the methods whose runs are blocks
 * @param values whether reads and writes carry their values
 */
public record AgentOptions(
    @Nullable String out, List<String> includes, List<String> atomic, boolean values) {
  /** Copies the lists, and refuses what cannot be meant. */
  public AgentOptions {
    includes = List.copyOf(includes);
    atomic = List.copyOf(atomic);
    for (String prefix : includes) {
      if (prefix.isEmpty()
          || prefix.contains("*")
          || prefix.contains("/")
          || prefix.contains(" ")
          || prefix.contains(",")) {
        throw new IllegalArgumentException(
            "include takes the start of a class's name, such as com.shop., not '" + prefix + "'");
      }
      if (prefix.startsWith("java.") || prefix.startsWith("jdk.")) {
        throw new IllegalArgumentException("the JDK's classes cannot be included: " + prefix);
      }
    }
    for (String pattern : atomic) {
      if (pattern.isEmpty()
          || pattern.chars().anyMatch(next -> "\\()[]|^+? ,/:#".indexOf(next) >= 0)) {
        throw new IllegalArgumentException(
            "atomic takes Class.method, where * stands for any text, not '" + pattern + "'");
      }
    }
  }

  /** Reads options that are separated by commas. In a value, %2C is a comma and %25 is a %. */
  static AgentOptions parse(@Nullable String text) {
    String out = null;
    List<String> includes = new ArrayList<>();
    List<String> atomic = new ArrayList<>();
    boolean values = false;
    for (String option : text == null || text.isEmpty() ? new String[0] : text.split(",", -1)) {
      int equals = option.indexOf('=');
      String value = option.substring(equals + 1).replace("%2C", ",").replace("%25", "%");
      switch (equals < 0 ? option : option.substring(0, equals + 1)) {
        case "out=" -> {
          if (out != null || value.isEmpty()) {
            throw new IllegalArgumentException("out= takes one file or folder");
          }
          out = value;
        }
        case "include=" -> includes.add(value);
        case "atomic=" -> atomic.add(value);
        case "values" -> values = true;
        default ->
            throw new IllegalArgumentException(
                "unknown option '"
                    + option
                    + "'; the options are out=PATH, include=PREFIX, atomic=PATTERN and values");
      }
    }
    return new AgentOptions(out, includes, atomic, values);
  }

  /** The text that {@link #parse} reads. */
  String text() {
    List<String> options = new ArrayList<>();
    if (out != null) {
      options.add("out=" + escape(out));
    }
    includes.forEach(prefix -> options.add("include=" + escape(prefix)));
    atomic.forEach(pattern -> options.add("atomic=" + escape(pattern)));
    if (values) {
      options.add("values");
    }
    return String.join(",", options);
  }

  private static String escape(String value) {
    return value.replace("%", "%25").replace(",", "%2C");
  }
}
