package org.tracecert.cli;

/** A picture of a witness. */
public sealed interface Picture {
  /** A graph in the DOT language. Users' text enters it through {@link Markup#dot}. */
  record Dot(String source) implements Picture {}

  /** An {@code svg} element. Users' text enters it through {@link Markup#xml}. */
  record Svg(String source) implements Picture {}
}
