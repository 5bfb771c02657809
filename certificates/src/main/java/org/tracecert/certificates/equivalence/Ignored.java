package org.tracecert.certificates.equivalence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was left out when a recorded execution was read. The last three parts are null, and so
 * absent from a certificate, unless they leave something out.
 *
 * @param locations whether every location was replaced by 0
 * @param ops the ops whose events were dropped, in the order of {@link Op}
 * @param values whether every event lost its value
 * @param variables patterns for the variables whose events were dropped
 * @param locks patterns for the locks whose events were dropped
 */
public record Ignored(
    boolean locations,
    List<Op> ops,
    @Nullable Boolean values,
    @Nullable List<String> variables,
    @Nullable List<String> locks) {
  public static final Ignored NOTHING = new Ignored(false, List.of());

  public Ignored {
    values = Boolean.TRUE.equals(values) ? values : null;
    variables = variables == null || variables.isEmpty() ? null : variables;
    locks = locks == null || locks.isEmpty() ? null : locks;
  }

  public Ignored(boolean locations, List<Op> ops) {
    this(locations, ops, null, null, null);
  }

  public boolean dropsValues() {
    return values != null;
  }

  /** An event was dropped if its operand is of this sort and {@link #matches} one of these. */
  public List<String> patterns(NameSort sort) {
    List<String> patterns =
        sort == NameSort.VARIABLE ? variables : sort == NameSort.LOCK ? locks : null;
    return patterns == null ? List.of() : patterns;
  }

  /** Whether the pattern spells the whole name, where each {@code *} stands for any text. */
  public static boolean matches(String pattern, String name) {
    String[] parts = pattern.split("\\*", -1);
    int last = parts.length - 1;
    int end = name.startsWith(parts[0]) ? parts[0].length() : -1;
    for (int part = 1; part < last && end >= 0; part++) {
      int start = name.indexOf(parts[part], end);
      end = start < 0 ? -1 : start + parts[part].length();
    }
    return last == 0 ? name.equals(pattern) : end >= 0 && name.substring(end).endsWith(parts[last]);
  }
}
