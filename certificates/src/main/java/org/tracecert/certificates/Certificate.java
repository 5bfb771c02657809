package org.tracecert.certificates;

/**
 * A question, its answer and the proof. Each kind is a record with exactly these three components.
 */
public interface Certificate {
  /** The complete question and nothing else. */
  Object problem();

  /** The complete answer. */
  Object verdict();

  /** What lets the checker confirm the verdict without searching. */
  Object witness();
}
