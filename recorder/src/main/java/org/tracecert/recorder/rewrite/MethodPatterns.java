package org.tracecert.recorder.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The methods whose runs are atomic blocks. In a pattern, {@code *} stands for any text. */
public final class MethodPatterns {
  private final Map<String, Pattern> patterns = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();

  /** A pattern is for {@code package.Class.method}, or for an end of that which follows . or $. */
  public MethodPatterns(List<String> texts) {
    for (String text : texts) {
      String quoted = Pattern.quote(text).replace("*", "\\E.*\\Q");
      patterns.put(text, Pattern.compile("(?:.*[.$])?" + quoted));
    }
  }

  synchronized boolean matches(String className, String method) {
    boolean matches = false;
    for (Map.Entry<String, Pattern> pattern : patterns.entrySet()) {
      if (pattern.getValue().matcher(className + "." + method).matches()) {
        used.add(pattern.getKey());
        matches = true;
      }
    }
    return matches;
  }

  /** The patterns that no method of a loaded class has matched. */
  public synchronized List<String> unused() {
    List<String> unused = new ArrayList<>(patterns.keySet());
    unused.removeAll(used);
    return unused;
  }
}
